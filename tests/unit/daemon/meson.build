tests = {
  'convert': daemon,
  'driver': daemon,
  'elsewhere': [daemon, fake_kernel],
  'interface': daemon,
  'output': daemon,
  'shifter': daemon,
  'worker': daemon,
}
