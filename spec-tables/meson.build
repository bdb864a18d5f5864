library_sources = files('constants.c', 'vp8_constants.c')
