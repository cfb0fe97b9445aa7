daemon_sources = []
daemon_libraries = [backends, protocol, libsystemd, utf8proc]

# Each folder adds to the two lists, and depends only on those above it.
subdir('content')
subdir('render')
subdir('config')
subdir('loop')
subdir('users')
subdir('scene')
subdir('input')
subdir('display')
subdir('api')
subdir('state')

daemon = declare_dependency(
  link_with: static_library('daemon', daemon_sources, dependencies: daemon_libraries),
  dependencies: daemon_libraries,
)

programs = {
  'lcdmuxd': declare_dependency(
    sources: files('daemon.c', 'main.c', 'watchdog.c'),
    dependencies: daemon,
  ),
}
