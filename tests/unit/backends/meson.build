tests = {
  'drivers': fake_kernel,
  'evdev': fake_kernel,
  'gpio': fake_kernel,
  'i2c': fake_kernel,
  'inputs': fake_kernel,
  'keys': fake_kernel,
  'light': fake_kernel,
  'sim': fake_kernel,
  'spi': fake_kernel,
  'st1633i': fake_kernel,
  'xpt2046': backends,
}
