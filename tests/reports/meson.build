test('json', executable('test-json', 'test_json.c', dependencies: [reports_dep, cmocka]))

# The linker sends every allocation through a function that can refuse it.
test(
  'writer-memory',
  executable(
    'test-writer-memory',
    'test_writer_memory.c',
    dependencies: [reports_dep, cmocka],
    link_args: ['-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc'],
  ),
)
