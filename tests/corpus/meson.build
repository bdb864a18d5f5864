executable(
  'outside-pixels',
  'outside_pixels.c',
  '../../fuzz-targets/oracles/ask_libpng.c',
  '../../fuzz-targets/oracles/ask_libwebp.c',
  link_with: harness_support,
  dependencies: [harness_base, load_file, libpng, libwebp, libwebpdemux],
)
test(
  'keyframes',
  executable(
    'test-keyframes',
    'test_keyframes.c',
    dependencies: [api_dep, corpus_writers_dep, libwebp],
  ),
)
test(
  'anatomy',
  executable('test-anatomy', 'test_anatomy.c', dependencies: [corpus_cases_dep, shrinker_dep]),
)
test('likeness', executable('test-likeness', 'test_likeness.c', dependencies: likeness_dep))
