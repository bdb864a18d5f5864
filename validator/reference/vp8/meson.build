library_sources += files(
  'bool_decoder.c',
  'frame.c',
  'header.c',
  'loop_filter.c',
  'modes.c',
  'output.c',
  'partitions.c',
  'prediction.c',
  'reconstruction.c',
  'residue.c',
  'tokens.c',
)
