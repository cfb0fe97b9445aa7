daemon_sources += files('button.c', 'claims.c', 'focus.c', 'keys.c', 'touches.c')
