executable(
  'outside-pixels',
  'outside_pixels.c',
  '../engines/load.c',
  '../../fuzz-targets/oracles/ask_libpng.c',
  '../../fuzz-targets/oracles/ask_libwebp.c',
  link_with: harness_support,
  dependencies: [harness_base, libpng, libwebp, libwebpdemux],
)
