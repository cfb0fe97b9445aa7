backend_sources += files('dc-lines.c', 'dc-parallel.c', 'dc-spi.c', 'dc-wiring.c', 'spi-turn.c')
backend_sources += files('dc-i2c.c', 'device-path.c')
backend_sources += files('kms.c', 'kms-output.c')
backend_libraries += dependency('libdrm', version: '>=2.4.114')
