daemon_sources += files('capture.c', 'folder.c', 'moment.c', 'replay.c', 'state.c')
