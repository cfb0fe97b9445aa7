daemon_sources += files('client.c', 'turns.c', 'user.c', 'watch.c')
