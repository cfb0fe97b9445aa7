# Only their headers: picture/library.h says why.
picture_headers = []
foreach name : ['libexif', 'libjpeg', 'libpng']
  picture_headers += dependency(name).partial_dependency(compile_args: true, includes: true)
endforeach

# libm is dropped again wherever the processor has a square root, as all that run Debian's
# armhf, arm64 and amd64 do.
lcdctl_libraries = [liblcdmux, settings, libm, dependency('dl'), picture_headers]

lcdctl = declare_dependency(
  link_with: static_library(
    'lcdctl',
    files(
      'amount.c',
      'calibration.c',
      'command.c',
      'feed.c',
      'flags.c',
      'help.c',
      'import/glass.c',
      'import/importer.c',
      'import/lcdd_conf.c',
      'import/wiring.c',
      'output.c',
      'picture/bitmap.c',
      'picture/jpeg_file.c',
      'picture/library.c',
      'picture/png_file.c',
      'picture/pnm_file.c',
      'picture/shrinker.c',
      'verbs/calibrate.c',
      'verbs/content.c',
      'verbs/doctor.c',
      'verbs/hardware.c',
      'verbs/image.c',
      'verbs/import.c',
      'verbs/input.c',
      'verbs/lists.c',
      'verbs/pattern.c',
      'verbs/scene.c',
      'verbs/setup.c',
      'verbs/show.c',
      'verbs/verbs.c',
      'verbs/watch.c',
      'view/art.c',
      'view/look.c',
      'view/monitor.c',
      'view/portrait.c',
      'view/print.c',
      'view/terminal.c',
    ),
    c_args: '-fno-math-errno',
    dependencies: lcdctl_libraries,
  ),
  dependencies: lcdctl_libraries,
)

programs += {'lcdctl': declare_dependency(sources: files('main.c'), dependencies: lcdctl)}

install_data(
  'completions/lcdctl.bash',
  rename: 'lcdctl',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
install_data('completions/_lcdctl', install_dir: get_option('datadir') / 'zsh/vendor-completions')
