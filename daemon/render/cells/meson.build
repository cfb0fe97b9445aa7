daemon_sources += custom_target(
  output: 'dot_font_table.h',
  input: meson.project_source_root() / 'tools/make_dot_font.py',
  command: [python, '@INPUT@', find_program('pcf2bdf'), '/usr/share/fonts/X11/misc', '@OUTPUT@'],
)

daemon_sources += files(
  'bank.c',
  'bar_view.c',
  'button_view.c',
  'canvas.c',
  'cell_renderer.c',
  'cell_view.c',
  'digits_view.c',
  'dot_font.c',
  'graph_view.c',
  'icon_view.c',
  'image_view.c',
  'likeness.c',
  'look.c',
  'rom.c',
  'slots.c',
  'text_view.c',
)
daemon_libraries += libm
