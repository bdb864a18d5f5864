executable(
  'libpng-decoder',
  'libpng_decoder.c',
  '../engines/load.c',
  '../../fuzz-targets/oracles/ask_libpng.c',
  dependencies: [harness_base, libpng, reports_dep],
  link_with: harness_support,
)
