library_sources += files('bit_reader.c', 'prefix_code.c', 'reference.c')
subdir('deflate')
subdir('png')
subdir('vp8l')
