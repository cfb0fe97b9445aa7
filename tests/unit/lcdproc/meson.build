lcdproc_rig = declare_dependency(
  link_with: static_library('lcdproc-rig', 'rig.c', dependencies: [testing, lcdproc_core]),
  dependencies: lcdproc_core,
)

tests = {}
foreach name : ['input', 'layout', 'menus', 'random', 'server']
  tests += {name: lcdproc_rig}
endforeach
