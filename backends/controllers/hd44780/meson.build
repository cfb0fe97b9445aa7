backend_sources += files(
  'bank.c',
  'bus-expander.c',
  'bus-gpio.c',
  'bus-st7032i.c',
  'glass.c',
  'hd44780.c',
  'setup.c',
  'stream.c',
  'wiring.c',
)
