executable(
  'check-series',
  'check_series.c',
  'peers.c',
  '../../fuzz-targets/support/dump_check.c',
  '../../fuzz-targets/support/expected.c',
  link_with: harness_support,
  dependencies: [harness_base, corpus_writers_dep, libpng, libwebp, libwebpdemux],
)
executable('digest-series', 'digest_series.c', dependencies: [corpus_writers_dep, digest_dep])
