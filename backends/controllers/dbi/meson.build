backend_sources += files('dbi.c', 'layout.c', 'sequence.c', 'shadow.c')
