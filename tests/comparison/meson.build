executable(
  'libpng-decoder',
  'libpng_decoder.c',
  '../../fuzz-targets/oracles/ask_libpng.c',
  dependencies: [harness_base, load_file, libpng, reports_dep],
  link_with: harness_support,
)
