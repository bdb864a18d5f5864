library_sources += files(
  'bits.c',
  'block_header.c',
  'checksums.c',
  'codes.c',
  'decode.c',
  'indices.c',
  'inflater.c',
  'kernels.c',
  'metadata.c',
  'paint.c',
  'unfilter.c',
)
