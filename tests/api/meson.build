test('api', executable('test-api', 'test_api.c', dependencies: [api_dep, cmocka, zlib]))
test('comparison', executable('test-comparison', 'test_comparison.c', dependencies: [internal_dep, cmocka]))
test('input', executable('test-input', 'test_input.c', dependencies: [internal_dep, cmocka]))

executable('compare-engines', 'agreement.c', 'compare.c', dependencies: [internal_dep, load_file])
executable('count-polls', 'count_polls.c', dependencies: [api_dep, load_file, tests_common])
executable('decode-changing', 'decode_changing.c', dependencies: [api_dep, load_file, tests_common])
executable('list-frames', 'list_frames.c', dependencies: [api_dep, digest_dep, load_file])

# The linker sends the API's calls of the reference through a counter.
executable(
  'count-reruns',
  'count_reruns.c',
  dependencies: [internal_dep, load_file],
  link_args: ['-Wl,--wrap=reference_run,--wrap=reference_check_ending,--wrap=reference_locate'],
)
