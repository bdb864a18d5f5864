library_sources += files('alpha.c', 'cpu.c', 'fast.c')
subdir('png')
subdir('vp8')
subdir('vp8l')

# By the compiler's macros, as the code decides: with -m32 the machine's family would mislead.
if cc.get_define('__x86_64__') != ''
  library_sources += files(
    'x86/crc.c',
    'x86/png_avx2.c',
    'x86/png_sse41.c',
    'x86/vp8_avx2.c',
    'x86/vp8_avx2_narrow.c',
    'x86/vp8_sse41.c',
    'x86/vp8l_avx2.c',
    'x86/vp8l_sse41.c',
  )
elif cc.get_define('__aarch64__') != '' and host_machine.endian() == 'little'
  library_sources += files('arm/crc.c', 'arm/png_neon.c', 'arm/vp8_neon.c', 'arm/vp8l_neon.c')
endif
