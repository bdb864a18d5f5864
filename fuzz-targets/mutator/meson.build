mutator = static_library(
  'mutator',
  'blob.c',
  'chunks.c',
  'fields.c',
  'fresh_streams.c',
  'mutation.c',
  'mutator.c',
  'png.c',
  'transit.c',
  'vp8_frame.c',
  'vp8l_stream.c',
  'webp.c',
  'zlib_stream.c',
  dependencies: [harness_base, zlib],
  implicit_include_directories: false,
  pic: true,
)
libfuzzer_mutator = static_library(
  'libfuzzer-mutator',
  'libfuzzer.c',
  dependencies: harness_base,
  link_with: mutator,
  pic: true,
)
afl_mutator_dir = get_option('libdir') / 'pixvet'
# afl-fuzz can load it only from a build that has no instrumentation.
shared_module(
  'afl-mutator',
  'afl.c',
  dependencies: harness_base,
  link_with: mutator,
  name_prefix: '',
  build_by_default: build_kit,
  install: build_kit,
  install_dir: afl_mutator_dir,
)
