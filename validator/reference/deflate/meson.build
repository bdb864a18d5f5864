library_sources += files('blocks.c', 'codes.c', 'zlib_stream.c')
