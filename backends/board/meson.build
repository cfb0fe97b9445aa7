libgpiod = dependency('libgpiod', version: '>=1.6')

backend_sources += files('gpio.c', 'i2c.c', 'i2c_survey.c', 'linux.c', 'names.c', 'spi.c', 'sysfs.c')
backend_sources += files(
  libgpiod.version().version_compare('>=2') ? 'gpiochip_v2.c' : 'gpiochip_v1.c',
)
backend_libraries += [libgpiod, cc.find_library('i2c')]
