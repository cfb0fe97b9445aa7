daemon_sources = []
daemon_libraries = [backends, protocol, libsystemd, utf8proc]

# Each folder adds to the two lists, and depends only on those above it.
subdir('content')
subdir('render')
subdir('config')

daemon = declare_dependency(
  link_with: static_library('daemon', daemon_sources, dependencies: daemon_libraries),
  dependencies: daemon_libraries,
)

programs = {}
