backend_sources += files('drm.c')
