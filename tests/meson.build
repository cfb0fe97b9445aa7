cmocka = dependency('cmocka')

test_env = environment({
  'LCDMUX_BIN': bin_dir,
  'LCDMUX_SOURCE': meson.project_source_root(),
  'PYTHONDONTWRITEBYTECODE': '1',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
})

subdir('support')
subdir('unit')
subdir('fuzz')
subdir('e2e')
subdir('bench')
