subdir('png')
subdir('vp8')
subdir('vp8l')

fast_alpha = executable('test-alpha', 'test_alpha.c', dependencies: [internal_dep, corpus_writers_dep])
test('fast-alpha', fast_alpha, timeout: 120)
test('fast-alpha-every-triple', fast_alpha, args: 'all', suite: 'full', timeout: 900)

test('fast-rerun', executable('test-rerun', 'test_rerun.c', dependencies: [api_dep, corpus_writers_dep]), timeout: 120)

test('fast-cpu', executable('test-cpu', 'test_cpu.c', dependencies: [internal_dep, tests_common]))
