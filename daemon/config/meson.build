daemon_sources += files('config.c', 'display_config.c', 'simulate.c')
