# heap.c takes over glibc's malloc, which a sanitizer wants for itself.
if get_option('b_sanitize') == 'none' and libdeflate.found() and cc.has_function('__libc_malloc')
  executable(
    'time-decoders',
    ['decoders.c', 'heap.c', 'time_decoders.c'],
    c_args: posix_args,
    dependencies: [api_dep, libdeflate, libpng, libwebp, load_file, zlib],
  )
endif
executable('time-process', 'time_process.c', c_args: posix_args)
