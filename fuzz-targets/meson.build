libwebpdemux = dependency('libwebpdemux', required: native and build_tests, disabler: true)
own_decoder = get_option('fuzz_decoder')

# To add a target, write harnesses/NAME.c (see support/harness.h) and give it a row here:
#   'dependencies'  what it links besides the library and support/
#   'sources'       further source files
#   'images'        true if its input is a PNG, WebP, zlib or VP8L stream, to get the mutator
# Optional: starting inputs in seeds/NAME/ (the default is the corpus's files) and
# dictionaries/NAME.dict. Each row gives replay-NAME with -Dtests, and fuzz-NAME with -Dfuzz_engine.
harnesses = {
  'png': {'images': true},
  'webp': {'images': true},
  'zlib': {'images': true},
  'vp8l': {'images': true},
  'oracles': {
    'images': true,
    'dependencies': [zlib, libpng, libwebp, libwebpdemux],
    'sources': files(
      'oracles/ask_libpng.c',
      'oracles/ask_libwebp.c',
      'oracles/ask_zlib.c',
      'oracles/known_differences.c',
    ),
  },
  'generated': {'dependencies': [corpus_writers_dep], 'sources': files('support/generate.c')},
  'reports': {'images': true, 'dependencies': [suite_dep]},
  'api': {'images': true},
  'cli_parsers': {'dependencies': [cli_dep], 'images': false},
  'own_decoder': {
    'images': true,
    'dependencies': declare_dependency(
      include_directories: 'own-decoder',
      compile_args: get_option('fuzz_decoder_flags'),
      link_args: get_option('fuzz_decoder_flags'),
    ),
    'sources': own_decoder.length() > 0 ? own_decoder : ['own-decoder/example.c'],
  },
}

harness_base = declare_dependency(
  dependencies: internal_dep,
  include_directories: root_include,
  compile_args: posix_args,
)
# It needs libc alone, so that cross builds can replay the corpus too.
harness_support = static_library(
  'harness-support',
  '../corpus/writers/dice.c',
  'support/harness.c',
  'support/ledger.c',
  'support/scatter.c',
  'support/trace_check.c',
  'support/twin.c',
  dependencies: harness_base,
  implicit_include_directories: false,
)
replay_main = static_library('replay-main', 'support/replay.c', dependencies: harness_base)

fuzz_engine = get_option('fuzz_engine').split()
if fuzz_engine.length() > 0
  # An engine that comes as an archive needs the C++ runtime.
  add_languages('cpp', native: false)
endif
subdir('mutator')
zlib_for_msan = declare_dependency(
  link_whole: static_library(
    'zlib-for-msan',
    'support/zlib_for_msan.c',
    dependencies: [harness_base, zlib],
  ),
  link_args: ['-Wl,--wrap=deflate', '-Wl,--wrap=inflate'],
  dependencies: zlib,
)

foreach name, harness : harnesses
  needs = [harness_base, harness.get('dependencies', [])]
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
