subdir('png')
subdir('vp8l')
