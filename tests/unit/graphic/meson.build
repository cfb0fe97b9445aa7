modules_dir = declare_dependency(
  compile_args: '-DMODULES_DIR="@0@"'.format(meson.project_source_root() / 'conf/modules'),
)

tests = {
  'dbi': [backends, modules_dir],
  'dbi_model': backends,
  'drm': backends,
  'kms': [backends, declare_dependency(sources: files('fake_drm.c'))],
  'oled': [backends, modules_dir],
  'oled_model': backends,
  'page_diff': backends,
  'st7565': backends,
  'st7565_keys': backends,
  'st7565_model': backends,
}
