library_sources += files(
  'icc.c',
  'walk.c',
)
subdir('png')
subdir('webp')
