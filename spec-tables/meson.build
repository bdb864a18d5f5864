library_sources = files('constants.c')
