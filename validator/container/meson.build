library_sources += files(
  'walk.c',
)
subdir('png')
subdir('webp')
