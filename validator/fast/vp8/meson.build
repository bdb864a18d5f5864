library_sources += files(
  'band.c',
  'color.c',
  'decode.c',
  'filter.c',
  'header.c',
  'kernels.c',
  'partition.c',
  'predict.c',
  'reconstruct.c',
)
