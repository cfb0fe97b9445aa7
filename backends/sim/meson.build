backend_sources += files('sim.c', 'st1633i-model.c', 'wires-gpio.c', 'wires-serial.c')

subdir('character')
backend_sources += files('dc-port.c', 'scanout-model.c', 'st7565-chip.c', 'st7565-model.c')
