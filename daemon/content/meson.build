daemon_sources += files(
  'content.c',
  'glyphs.c',
  'image.c',
  'image_png.c',
  'image_raw.c',
  'text.c',
)
daemon_libraries += dependency('libpng')
