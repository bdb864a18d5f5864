subdir('unit')
subdir('fast_png')
subdir('fast_vp8l')
subdir('bench')
