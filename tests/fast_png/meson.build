fast_png_images = executable('test-images', 'test_images.c', dependencies: [internal_dep, zlib])
test('fast-png-images', fast_png_images, timeout: 120)
test('fast-png-images-many', fast_png_images, args: '10', suite: 'full', timeout: 600)
