backend_sources += files('dc_lines.c', 'dc_parallel.c', 'dc_spi.c', 'dc_wiring.c', 'spi_turn.c')
backend_sources += files('dc_i2c.c', 'device_path.c')
backend_sources += files('kms.c', 'kms_output.c')
backend_libraries += dependency('libdrm', version: '>=2.4.114')
