library_sources += files('fields.c', 'icc.c', 'impostors.c', 'sniff.c', 'text_damage.c')
subdir('png')
subdir('webp')
