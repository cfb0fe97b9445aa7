protocol = declare_dependency(
  link_with: static_library(
    'protocol',
    files('base64.c', 'errors.c', 'fonts.c', 'framing.c', 'icons.c', 'options.c'),
    dependencies: [common, jansson],
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
  dependencies: [common, jansson],
)

varlink_interface = files('org.lcdmux.Display.varlink')
install_data(varlink_interface, install_dir: pkgdatadir)
install_data('org.lcdmux1.xml', install_dir: get_option('datadir') / 'dbus-1/interfaces')
