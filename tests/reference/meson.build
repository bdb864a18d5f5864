test(
  'reference-checksums',
  executable('test-reference-checksums', 'test_checksums.c', dependencies: [internal_dep, tests_common]),
)
executable('count-polls', 'count_polls.c', dependencies: [api_dep, load_file, tests_common])
