character_rig = declare_dependency(
  link_with: static_library('character-rig', 'rig.c', dependencies: [testing, backends]),
  dependencies: backends,
)

tests = {
  'chip_model': backends,
  'economy': character_rig,
  'i2c_models': backends,
  'keys': backends,
  'linux': [character_rig, fake_kernel],
  'picture': character_rig,
  'repair': character_rig,
}
