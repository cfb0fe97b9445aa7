project(
  'lcdmux',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

cc = meson.get_compiler('c')
python = find_program('python3')

add_project_arguments(
  '-D_GNU_SOURCE',
  cc.get_supported_arguments(
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
    '-Wno-missing-field-initializers',
  ),
  language: 'c',
)

prefix = get_option('prefix')
pkgdatadir = prefix / get_option('datadir') / 'lcdmux'
pkgconfdir = prefix / get_option('sysconfdir') / 'lcdmux'
pkgdocdir = prefix / get_option('datadir') / 'doc/lcdmux'

paths = configuration_data()
paths.set_quoted('LCDMUX_VERSION', meson.project_version())
paths.set_quoted('LCDMUX_DATA_DIR', pkgdatadir)
paths.set_quoted('LCDMUX_CONFIG_DIR', pkgconfdir)
configure_file(output: 'build-config.h', configuration: paths)

# Every include is written from the root: "common/log.h".
root = include_directories('.')

jansson = dependency('jansson')
libm = cc.find_library('m')
libsystemd = dependency('libsystemd')
threads = dependency('threads')
utf8proc = dependency('libutf8proc')

# Each folder depends only on those above it; clients see common and protocol alone.
subdir('common')
subdir('protocol')
subdir('backends')
subdir('daemon')
subdir('clients')
subdir('bin')
subdir('conf')
subdir('systemd')
subdir('man')
install_subdir('docs', install_dir: pkgdocdir, strip_directory: true)
if get_option('tests')
  subdir('tests')
endif
