panel_libraries = [liblcdmux, settings, libm, libsystemd, utf8proc]

lcdmux_panel = declare_dependency(
  link_with: static_library(
    'lcdmux-panel',
    files(
      'file/alert.c',
      'file/amount_key.c',
      'file/item_section.c',
      'file/panel.c',
      'file/rule_section.c',
      'file/source_section.c',
      'file/template.c',
      'runner.c',
      'shipped.c',
      'show/alarm.c',
      'show/controls.c',
      'show/layout.c',
      'show/painter.c',
      'sources/amount.c',
      'sources/job.c',
      'sources/network.c',
      'sources/outside.c',
      'sources/sampler.c',
      'sources/source.c',
      'sources/system.c',
    ),
    dependencies: panel_libraries,
  ),
  dependencies: panel_libraries,
)

programs += {
  'lcdmux-panel': declare_dependency(sources: files('main.c'), dependencies: lcdmux_panel),
}
