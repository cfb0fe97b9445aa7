backend_sources += files('sim.c', 'st1633i-model.c', 'wires-gpio.c', 'wires-serial.c')

subdir('character')
backend_sources += files('dc-port.c', 'scanout-model.c', 'st7565-chip.c', 'st7565-model.c')
backend_sources += files('dbi-chip.c', 'dbi-model.c', 'oled-chip.c', 'oled-model.c')
backend_sources += files('xpt2046-model.c')
