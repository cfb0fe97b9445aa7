backend_sources += files(
  'lcd_chip.c',
  'lcd_expander.c',
  'lcd_glass.c',
  'lcd_port.c',
  'lcd_st7032i.c',
)
