rig = declare_dependency(
  link_with: static_library('pixels-rig', 'rig.c', dependencies: [testing, daemon]),
  dependencies: daemon,
)

tests = {
  'buffer': daemon,
  'compose': rig,
  'images': rig,
  'incremental': rig,
  'png': daemon,
  'text': rig,
  'widgets': [rig, dependency('zbar')],
}
