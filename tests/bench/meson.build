# Nothing here is installed, or run by `meson test`.
alias_target(
  'bench',
  shared_module(
    'fake_pi',
    files('fake_pi/control.c', 'fake_pi/modules.c'),
    name_prefix: '',
    dependencies: [fake_kernel, testing],
    # The program that it is loaded into keeps its own functions.
    link_args: '-Wl,--exclude-libs=libbackends.a:libcommon.a',
    gnu_symbol_visibility: 'hidden',
  ),
  executable('caller', 'caller.c', dependencies: [common, libsystemd]),
  executable('bare_pixman', 'bare_pixman.c', dependencies: [common, dependency('pixman-1')]),
)
