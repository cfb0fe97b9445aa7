tests = {
  'drm': backends,
  'kms': [backends, declare_dependency(sources: files('fake-drm.c'))],
  'page_diff': backends,
  'st7565': backends,
  'st7565_keys': backends,
  'st7565_model': backends,
}
