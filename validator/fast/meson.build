library_sources += files('cpu.c', 'fast.c')
subdir('png')
subdir('vp8l')
