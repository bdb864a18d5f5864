library_sources += files(
  'alpha.c',
  'animation.c',
  'chunk_list.c',
  'extended.c',
  'image.c',
  'lossless.c',
  'lossy.c',
  'metadata.c',
  'order.c',
  'survey.c',
  'walk.c',
)
