backend_sources += files('sim.c', 'st1633i_model.c', 'wires_gpio.c', 'wires_serial.c')

subdir('character')
backend_sources += files('dc_port.c', 'scanout_model.c', 'st7565_chip.c', 'st7565_model.c')
backend_sources += files('dbi_chip.c', 'dbi_model.c', 'oled_chip.c', 'oled_model.c')
backend_sources += files('xpt2046_model.c')
