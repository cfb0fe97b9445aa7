inih = dependency('inih')

settings = declare_dependency(
  link_with: static_library(
    'settings',
    files(
      'catalog.c',
      'claims.c',
      'ini.c',
      'lists.c',
      'mistakes.c',
      'numbers.c',
      'quoting.c',
      'reader.c',
      'section.c',
      'suggest.c',
      'units.c',
      'words.c',
    ),
    dependencies: [common, inih],
    # Or <ini.h> would be ours, not inih's.
    implicit_include_directories: false,
  ),
  dependencies: common,
)
