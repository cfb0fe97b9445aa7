backend_sources += files(
  'bank.c',
  'bus_expander.c',
  'bus_gpio.c',
  'bus_st7032i.c',
  'glass.c',
  'hd44780.c',
  'setup.c',
  'stream.c',
  'wiring.c',
)
