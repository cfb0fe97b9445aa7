backend_sources += files(
  'buttons.c',
  'contacts.c',
  'encoder.c',
  'evdev.c',
  'input.c',
  'key.c',
  'keyboard.c',
  'lines.c',
  'st1633i.c',
  'touchscreen.c',
  'xpt2046.c',
)
backend_libraries += dependency('libevdev')
