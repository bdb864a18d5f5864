library_sources += files(
  'arena.c',
  'bits.c',
  'decode.c',
  'group.c',
  'image.c',
  'kernels.c',
  'lengths.c',
  'opacity.c',
  'predictor.c',
  'table.c',
  'tiles.c',
  'transforms.c',
)
