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
