daemon_sources += files('client.c', 'user.c', 'watch.c')
