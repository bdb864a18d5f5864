library_sources += files(
  'accessors.c',
  'both.c',
  'check.c',
  'comparison.c',
  'decode.c',
  'rerun.c',
)
