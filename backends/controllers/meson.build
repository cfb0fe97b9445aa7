backend_sources += files('controllers.c')

subdir('drm')
subdir('hd44780')
subdir('st7565')
