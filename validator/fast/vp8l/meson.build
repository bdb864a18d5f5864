library_sources += files(
  'arena.c',
  'bits.c',
  'decode.c',
  'group.c',
  'image.c',
  'kernels.c',
  'lengths.c',
  'opacity.c',
  'table.c',
  'transforms.c',
)
