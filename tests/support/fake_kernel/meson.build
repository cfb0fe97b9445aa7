# Whole, because the libraries' calls must reach it even where the test's own do not.
fake_kernel = declare_dependency(
  link_whole: static_library(
    'fake_kernel',
    files('attributes.c', 'calls.c', 'evdev.c', 'gpio.c', 'i2c.c', 'kernel.c', 'spi.c'),
    dependencies: [testing, backends],
  ),
  dependencies: backends,
)
