daemon_sources += files(
  'change.c',
  'layer.c',
  'notices.c',
  'options.c',
  'owner.c',
  'page.c',
  'pages.c',
  'picture.c',
  'scene.c',
  'value.c',
)
