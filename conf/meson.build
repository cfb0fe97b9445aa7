install_subdir('modules', install_dir: pkgdatadir)
