tests = {
  'convert': daemon,
  'driver': daemon,
  'elsewhere': [daemon, fake_kernel],
  'interface': daemon,
  'light_order': [daemon, fake_kernel],
  'output': daemon,
  'shifter': daemon,
  'turns': daemon,
  'worker': daemon,
}
