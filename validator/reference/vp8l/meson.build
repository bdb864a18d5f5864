library_sources += files('codes.c', 'image.c', 'stream.c', 'transforms.c')
