library_sources += files('fields.c', 'sniff.c')
subdir('png')
subdir('webp')
