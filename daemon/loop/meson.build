daemon_sources += files('bell.c', 'timer.c', 'worker.c')
