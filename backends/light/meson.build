backend_sources += files('channel.c', 'light_config.c', 'light.c', 'pwm.c')
