test('api', executable('test-api', 'test_api.c', dependencies: [api_dep, cmocka, zlib]))
test('comparison', executable('test-comparison', 'test_comparison.c', dependencies: [internal_dep, cmocka]))
