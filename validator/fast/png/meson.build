library_sources += files(
  'adler.c',
  'bits.c',
  'block_header.c',
  'codes.c',
  'crc.c',
  'decode.c',
  'indices.c',
  'inflater.c',
  'kernels.c',
  'metadata.c',
  'paint.c',
  'unfilter.c',
)
