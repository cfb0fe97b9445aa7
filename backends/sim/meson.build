backend_sources += files('sim.c', 'wires-gpio.c', 'wires-serial.c')

subdir('character')
backend_sources += files('st1633i-model.c')
