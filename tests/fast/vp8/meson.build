# These two need libc alone, so cross builds run them under qemu.
test('fast-vp8-kernels', executable('test-kernels', 'test_kernels.c', dependencies: [internal_dep, tests_common]), timeout: 300)
fast_vp8_formulas = executable('test-formulas', 'test_formulas.c', dependencies: [internal_dep, tests_common])
test('fast-vp8-formulas', fast_vp8_formulas, timeout: 120)
test('fast-vp8-formulas-every-triple', fast_vp8_formulas, args: 'all', suite: 'full', timeout: 900)

test('fast-vp8-frames', executable('test-frames', 'test_frames.c', dependencies: [internal_dep, corpus_writers_dep]), timeout: 300)
