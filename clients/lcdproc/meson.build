# The protocol without sockets, a clock or a daemon: see model/server.h.
lcdproc_core = declare_dependency(
  link_with: static_library(
    'lcdproc-core',
    files(
      'commands/clients.c',
      'commands/commands.c',
      'commands/input.c',
      'commands/item_options.c',
      'commands/menus.c',
      'commands/screens.c',
      'commands/widgets.c',
      'layout/canvas.c',
      'layout/menu_view.c',
      'layout/scene.c',
      'layout/widget_view.c',
      'menu/editor.c',
      'menu/item.c',
      'menu/navigator.c',
      'model/client.c',
      'model/keys.c',
      'model/screen.c',
      'model/server.c',
      'model/switches.c',
      'model/text.c',
      'model/widget.c',
      'model/words.c',
    ),
    dependencies: [common, utf8proc],
  ),
  dependencies: [common, utf8proc],
)

programs += {
  'lcdmux-lcdproc': declare_dependency(
    sources: files(
      'bridge.c',
      'main.c',
      'mirror/claim.c',
      'mirror/layers.c',
      'mirror/light.c',
      'mirror/pages.c',
      'net/address.c',
      'net/listener.c',
    ),
    dependencies: [lcdproc_core, liblcdmux, libsystemd],
  ),
}
