common = declare_dependency(
  link_with: static_library(
    'common',
    files(
      'buffer.c',
      'color.c',
      'data_dir.c',
      'decoder.c',
      'error.c',
      'log.c',
      'number.c',
      'orientation.c',
      'pasted.c',
      'printable.c',
    ),
    include_directories: root,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  include_directories: root,
)

subdir('settings')
