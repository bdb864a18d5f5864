library_sources += files(
  'accessors.c',
  'both.c',
  'check.c',
  'comparison.c',
  'decode.c',
  'fingerprint.c',
  'fix.c',
  'rerun.c',
)
