library_sources += files('codes.c', 'ending.c', 'image.c', 'stream.c', 'transforms.c')
