# ./dev fuzz links the targets with libFuzzer. Any other build replays their seeds as tests.
fuzzing = '-fsanitize=fuzzer-no-link' in get_option('c_args')

fuzz_support = declare_dependency(
  link_with: static_library('fuzz', 'fuzz.c', fuzzing ? [] : 'replay.c', dependencies: common),
  link_args: fuzzing ? '-fsanitize=fuzzer' : [],
)
fuzz_daemon = declare_dependency(
  link_with: static_library('fuzz-daemon', 'invent.c', 'rig.c', dependencies: daemon),
  dependencies: daemon,
)
zlib = dependency('zlib')

fuzz_env = test_env
fuzz_env.set('LCDMUX_DATA_DIR', meson.project_source_root() / 'conf')

foreach name, needs : {
  'calls': fuzz_daemon,
  'config': daemon,
  'dbus': fuzz_daemon,
  'framing': fuzz_daemon,
  'image': [daemon, zlib],
  'import': lcdctl,
  'lcdproc': lcdproc_core,
  'panel': lcdmux_panel,
  'picture': [lcdctl, zlib],
  'state': fuzz_daemon,
  'text': daemon,
}
  test(
    name,
    executable('fuzz-' + name, 'fuzz_' + name + '.c', dependencies: [fuzz_support, needs]),
    args: meson.current_source_dir() / 'seeds' / name,
    suite: 'fuzz',
    env: fuzz_env,
    timeout: 300,
  )
endforeach
