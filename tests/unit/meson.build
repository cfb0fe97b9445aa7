# Each folder's meson.build sets `tests`, a dictionary from a name to what test_NAME.c needs.
foreach folder : [
  'backends',
  'cells',
  'character',
  'clients',
  'common',
  'config',
  'daemon',
  'graphic',
  'lcdproc',
  'panel',
  'pixels',
]
  subdir(folder)
  foreach name, needs : tests
    program = executable(
      folder + '-' + name,
      folder / 'test_' + name + '.c',
      dependencies: [testing, needs],
    )
    test(name, program, suite: folder, env: test_env, timeout: 300)
  endforeach
endforeach
