library_sources += files(
  'bits.c',
  'block_header.c',
  'checksums.c',
  'codes.c',
  'decode.c',
  'indices.c',
  'inflater.c',
  'kernels.c',
  'metadata.c',
  'paint.c',
  'unfilter.c',
)
if cc.get_define('__x86_64__') != ''
  library_sources += files('../x86/png_avx2.c', '../x86/png_sse41.c')
elif cc.get_define('__aarch64__') != '' and host_machine.endian() == 'little'
  library_sources += files('../arm/png_neon.c')
endif
