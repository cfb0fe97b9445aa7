backend_sources = files('frame.c', 'module.c')
backend_libraries = [common, settings, libm, threads]

# Each folder adds to the two lists.
subdir('board')
subdir('sim')
subdir('buses')
subdir('controllers')
subdir('light')
subdir('input')

backends = declare_dependency(
  link_with: static_library('backends', backend_sources, dependencies: backend_libraries),
  dependencies: backend_libraries,
)
