daemon_sources += files('icon_dots.c', 'lines.c', 'placement.c')

subdir('cells')
subdir('pixels')
