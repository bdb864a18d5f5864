test(
  'reference-checksums',
  executable('test-reference-checksums', 'test_checksums.c', dependencies: [internal_dep, tests_common]),
)
