library_sources += files('crc.c', 'metadata.c', 'pixels.c', 'scanlines.c')
