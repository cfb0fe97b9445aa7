daemon_sources += files(
  'content.c',
  'glyphs.c',
  'icon.c',
  'text.c',
)
