daemon_sources += files(
  'display.c',
  'displays.c',
  'driver.c',
  'health.c',
  'lighting.c',
  'output.c',
  'presenter.c',
  'reader.c',
  'shifter.c',
)
