# The kit for other projects' fuzzers is made by merging ELF objects, which LTO would defeat.
build_kit = (
  build_cli
  and install_library
  and can_seal
  and zlib.found()
  and host_machine.system() in ['linux', 'freebsd']
  and not get_option('b_lto')
  and get_option('fuzz_engine') == ''
)
if not (build_kit or build_fuzzers)
  subdir_done()
endif

harness_base = declare_dependency(
  dependencies: [internal_dep, corpus_writers_dep],
  include_directories: root_include,
  compile_args: posix_args,
)
# It needs libc alone, so that cross builds can replay the corpus too.
harness_support = static_library(
  'harness-support',
  'support/changing_file.c',
  'support/harness.c',
  'support/ledger.c',
  'support/scatter.c',
  'support/growth.c',
  'support/tally.c',
  'support/trace_check.c',
  'support/twin.c',
  dependencies: harness_base,
  implicit_include_directories: false,
  pic: true,
)
subdir('mutator')
if build_kit
  subdir('kit')
endif
if not build_fuzzers
  subdir_done()
endif

libwebpdemux = dependency('libwebpdemux', required: native and build_tests, disabler: true)
own_decoder = get_option('fuzz_decoder')

oracles = [zlib, libpng, libwebp, libwebpdemux]
oracle_sources = files(
  'oracles/animation.c',
  'oracles/ask_libpng.c',
  'oracles/ask_libwebp.c',
  'oracles/ask_zlib.c',
  'oracles/canvases.c',
  'oracles/known_differences.c',
  'oracles/scenes.c',
  'oracles/whole_png.c',
  'oracles/whole_webp.c',
)
expat = dependency('expat', required: native and build_tests, disabler: true)
lcms2 = dependency('lcms2', required: native and build_tests, disabler: true)
own_decoder_sources = own_decoder.length() > 0 ? own_decoder : ['own-decoder/example.c']
own_decoder_dep = declare_dependency(
  dependencies: likeness_dep,
  include_directories: 'own-decoder',
  compile_args: get_option('fuzz_decoder_flags'),
  link_args: get_option('fuzz_decoder_flags'),
)

# To add a target, write harnesses/NAME.c (see support/harness.h) and give it a line here:
#   'images'   true if its input is a PNG or WebP file or a stream from one, to get the mutator
#   'needs'    what it links besides the library and support/
#   'sources'  further source files
# Optional: starting inputs in seeds/NAME/ and dictionaries/NAME.dict. Each line gives replay-NAME
# with -Dtests, and fuzz-NAME with -Dfuzz_engine.
harnesses = {
  'png': {'images': true},
  'webp': {'images': true},
  'zlib': {'images': true},
  'vp8l': {'images': true},
  'vp8': {'images': true},
  'oracles': {'images': true, 'needs': oracles, 'sources': oracle_sources},
  'generated': {'sources': files('support/dump_check.c', 'support/expected.c')},
  'api': {'images': true},
  'icc': {'needs': lcms2},
  'exif': {},
  'xmp': {'needs': expat},
  'repair': {'images': true},
  'reports': {'images': true, 'needs': suite_dep, 'sources': files('support/capture.c')},
  'suite': {'images': true, 'needs': suite_dep, 'sources': files('support/capture.c')},
  'shrink': {'images': true, 'needs': shrinker_dep},
  'cli_parsers': {'needs': cli_dep},
  'own_decoder': {'images': true, 'needs': own_decoder_dep, 'sources': own_decoder_sources},
}

replay_main = static_library('replay-main', 'support/replay.c', dependencies: harness_base)

fuzz_engine = get_option('fuzz_engine').split()
if fuzz_engine.length() > 0
  # An engine that comes as an archive needs the C++ runtime.
  add_languages('cpp', native: false)
endif
zlib_for_msan = declare_dependency(
  link_whole: static_library(
    'zlib-for-msan',
    'support/zlib_for_msan.c',
    dependencies: [harness_base, zlib],
  ),
  link_args: ['-Wl,--wrap=deflate', '-Wl,--wrap=inflate', '-Wl,--wrap=compress2'],
  dependencies: zlib,
)

foreach name, harness : harnesses
  needs = [harness_base, harness.get('needs', [])]
  code = static_library(
    'harness-' + name,
    'harnesses' / name + '.c',
    harness.get('sources', []),
    dependencies: needs,
    link_with: harness_support,
    implicit_include_directories: false,
  )
  if build_tests
    executable('replay-' + name, link_whole: [code, replay_main], dependencies: needs)
  endif
  if fuzz_engine.length() > 0
    executable(
      'fuzz-' + name,
      link_whole: [code, harness.get('images', false) ? libfuzzer_mutator : []],
      dependencies: [needs, zlib_for_msan],
      link_args: fuzz_engine,
      link_language: 'cpp',
    )
  endif
endforeach
