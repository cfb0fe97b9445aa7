tests = {
  'gpio': fake_kernel,
  'i2c': fake_kernel,
  'spi': fake_kernel,
}
