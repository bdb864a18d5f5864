# These two need libc alone, so cross builds run them under qemu.
foreach name : ['tables', 'kernels']
  test(
    'fast-vp8l-' + name,
    executable('test-' + name, 'test_@0@.c'.format(name), dependencies: [internal_dep, tests_common]),
    timeout: 120,
  )
endforeach

foreach name : ['streams', 'window']
  test(
    'fast-vp8l-' + name,
    executable('test-' + name, 'test_@0@.c'.format(name), 'run_engine.c', dependencies: [internal_dep, corpus_writers_dep]),
    timeout: 120,
  )
endforeach

fast_vp8l_formulas = executable('test-formulas', 'test_formulas.c', dependencies: [internal_dep, tests_common])
test('fast-vp8l-formulas', fast_vp8l_formulas, timeout: 120)
test('fast-vp8l-formulas-every-triple', fast_vp8l_formulas, args: 'all', suite: 'full', timeout: 900)
