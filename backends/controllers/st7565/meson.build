backend_sources += files('drive.c', 'layout.c', 'st7565.c')
