liblcdmux_static = static_library(
  'lcdmux-static',
  files(
    'events.c',
    'handle.c',
    'journal.c',
    'link.c',
    'methods.c',
    'option_text.c',
    'session.c',
    'value.c',
    'watch.c',
  ),
  dependencies: protocol,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

liblcdmux_shared = shared_library(
  'lcdmux',
  link_whole: liblcdmux_static,
  dependencies: protocol,
  link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'lcdmux.map',
  link_depends: 'lcdmux.map',
  version: '1.0.0',
  install: true,
)

install_headers('lcdmux.h')
import('pkgconfig').generate(
  name: 'lcdmux',
  description: 'Layers on the small displays that lcdmuxd owns',
  libraries: ['-L${libdir}', '-llcdmux'],
)

# The project's own programs link it statically, and start sooner for that.
liblcdmux = declare_dependency(
  link_with: liblcdmux_static,
  include_directories: include_directories('.'),
  dependencies: protocol,
)

liblcdmux_public = declare_dependency(
  link_with: liblcdmux_shared,
  include_directories: include_directories('.'),
)
