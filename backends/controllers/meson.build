backend_sources += files('controllers.c', 'page-diff.c')

subdir('dbi')
subdir('drm')
subdir('hd44780')
subdir('oled')
subdir('st7565')
