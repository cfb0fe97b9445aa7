backend_sources += files('controllers.c', 'page-diff.c')

subdir('drm')
subdir('hd44780')
subdir('st7565')
