library_sources += files(
  'animation.c',
  'chunks.c',
  'header.c',
  'image_data.c',
  'layout.c',
  'order.c',
  'palette.c',
  'unchecked.c',
  'unknown.c',
  'values.c',
  'walk.c',
)
