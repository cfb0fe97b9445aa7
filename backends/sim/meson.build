backend_sources += files('sim.c', 'wires-gpio.c', 'wires-serial.c')

subdir('character')
