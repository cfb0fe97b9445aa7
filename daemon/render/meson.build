daemon_sources += files('icon_dots.c', 'lines.c')

subdir('cells')
subdir('pixels')
