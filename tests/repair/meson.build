test('repair-table', executable('test-repair-table', 'test_table.c', dependencies: [internal_dep, load_file]))
test('repair-zlib', executable('test-repair-zlib', 'test_zlib.c', dependencies: [internal_dep, load_file, zlib]))
executable('test-repair-memory', 'test_memory.c', dependencies: [api_dep, load_file])
executable('complaints', 'complaints.c', dependencies: [load_file, libpng, libwebp, libwebpdemux])
if host_machine.system() == 'linux' and not meson.is_cross_build()
  shared_module(
    'mishaps',
    'mishaps.c',
    name_prefix: '',
    c_args: posix_args,
    dependencies: meson.get_compiler('c').find_library('dl', required: false),
    override_options: ['b_sanitize=none'],
  )
endif
