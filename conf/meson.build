install_subdir('modules', install_dir: pkgdatadir)
install_subdir('overlays', install_dir: pkgdatadir)
install_subdir('panels', install_dir: pkgdatadir)
install_subdir('setups', install_dir: pkgdatadir)

meson.add_install_script('install-config.sh', files('lcdmux.conf'), pkgconfdir)

# Programs look for their data in ../share/lcdmux, so this lets those of BUILD/bin run in place.
build_share = meson.project_build_root() / 'share'
run_command('mkdir', '-p', build_share, check: true)
run_command('ln', '-sfnr', meson.current_source_dir(), build_share / 'lcdmux', check: true)
