daemon_sources += files('catalog.c', 'config.c', 'display_config.c', 'simulate.c')
