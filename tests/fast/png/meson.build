foreach name : ['checksums', 'codes']
  test('fast-png-' + name, executable('test-' + name, 'test_' + name + '.c', dependencies: [internal_dep, tests_common]))
endforeach

fast_png_kernels = executable('test-kernels', 'test_kernels.c', dependencies: [internal_dep, tests_common])
test('fast-png-kernels', fast_png_kernels, timeout: 300)
test('fast-png-kernels-every-triple', fast_png_kernels, args: 'all', suite: 'full', timeout: 600)

fast_png_images = executable('test-images', 'test_images.c', dependencies: [internal_dep, tests_common, zlib])
test('fast-png-images', fast_png_images, timeout: 300)
test('fast-png-images-many', fast_png_images, args: '5', suite: 'full', timeout: 600)

test(
  'fast-png-long-symbols',
  executable('test-long-symbols', 'test_long_symbols.c', dependencies: [internal_dep, corpus_writers_dep]),
  timeout: 120,
)
