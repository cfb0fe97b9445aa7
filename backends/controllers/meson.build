backend_sources += files('controllers.c', 'page_diff.c')

subdir('dbi')
subdir('drm')
subdir('hd44780')
subdir('oled')
subdir('st7565')
