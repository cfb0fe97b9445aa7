backend_sources += files('channel.c', 'light-config.c', 'light.c', 'pwm.c')
