daemon_sources += files('lines.c')

subdir('cells')
subdir('pixels')
