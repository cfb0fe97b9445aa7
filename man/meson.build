scdoc = find_program('scdoc')

foreach page : ['lcdctl.1', 'lcdmux-lcdproc.8', 'lcdmux-panel.1', 'lcdmux.conf.5', 'lcdmuxd.8']
  custom_target(
    input: configure_file(
      input: page + '.scd',
      output: page + '.scd',
      configuration: {'docs': pkgdocdir, 'config': pkgconfdir, 'data': pkgdatadir},
    ),
    output: page,
    command: scdoc,
    feed: true,
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man' + page.split('.')[-1],
  )
endforeach
