# systemd and udev look in lib/ whatever the libdir is.
unit_dir = get_option('unitdir')
dbus_dir = get_option('datadir') / 'dbus-1'

foreach name : ['lcdmux', 'lcdmux-lcdproc', 'lcdmux-panel']
  configure_file(
    input: name + '.service.in',
    output: name + '.service',
    configuration: {
      'bindir': prefix / get_option('bindir'),
      'pkgconfdir': pkgconfdir,
      'sandbox': import('fs').read('sandbox.conf'),
    },
    install_dir: unit_dir,
  )
endforeach
install_data('lcdmux.socket', install_dir: unit_dir)

foreach name : ['lcdmux', 'lcdmux-lcdproc']
  install_data(name + '.sysusers', rename: name + '.conf', install_dir: 'lib/sysusers.d')
endforeach
install_data('55-lcdmux.rules', install_dir: 'lib/udev/rules.d')
install_data('org.lcdmux1.conf', install_dir: dbus_dir / 'system.d')
install_data('org.lcdmux1.service', install_dir: dbus_dir / 'system-services')
