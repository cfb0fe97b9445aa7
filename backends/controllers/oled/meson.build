backend_sources += files('layout.c', 'oled.c')
