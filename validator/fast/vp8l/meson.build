library_sources += files(
  'arena.c',
  'bits.c',
  'decode.c',
  'group.c',
  'image.c',
  'kernels.c',
  'lengths.c',
  'opacity.c',
  'predictor.c',
  'table.c',
  'tiles.c',
  'transforms.c',
)
if host_machine.cpu_family() == 'x86_64'
  library_sources += files('../x86/vp8l_avx2.c', '../x86/vp8l_sse41.c')
elif host_machine.cpu_family() == 'aarch64' and host_machine.endian() == 'little'
  library_sources += files('../arm/vp8l_neon.c')
endif
