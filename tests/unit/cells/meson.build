cell_rig = declare_dependency(
  link_with: static_library('cell-rig', 'rig.c', dependencies: [testing, daemon]),
  dependencies: daemon,
)

tests = {
  'boxes': cell_rig,
  'characters': cell_rig,
  'images': cell_rig,
  'lines': daemon,
  'random': cell_rig,
  'slots': cell_rig,
  'text': daemon,
  'widgets': cell_rig,
}
