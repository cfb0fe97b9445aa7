tests = {
  'base64': protocol,
  'decoder': common,
  'frame': backends,
  'framing': protocol,
  'helpers': common,
  'ini': settings,
  'settings': settings,
}
