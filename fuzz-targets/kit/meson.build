# What another project links to fuzz its own decoder. Each part is one object with a private copy of
# the library, and no global name but its entry points, so nothing can clash with that decoder.
kit_parts = {
  'mutator': {
    'entry': libfuzzer_mutator,
    'names': ['LLVMFuzzerCustomMutator', 'LLVMFuzzerCustomCrossOver'],
  },
  'harness': {
    'entry': static_library(
      'kit-harness',
      '../harnesses/own_decoder.c',
      '../../corpus/likeness.c',
      dependencies: harness_base,
      pic: true,
    ),
    'names': ['LLVMFuzzerTestOneInput'],
  },
}
foreach part, kit : kit_parts
  wanted = []
  kept = ['--wildcard', '-G', '__*', '-G', '.*']
  foreach name : kit['names']
    wanted += '-Wl,-u,' + name
    kept += ['-G', name]
  endforeach
  merged_part = custom_target(
    input: [kit['entry'], mutator, harness_support, corpus_writers, internal_library],
    output: part + '-merged.o',
    command: [merge_objects, wanted, '-Wl,--start-group', '@INPUT@', '-Wl,--end-group', '-o', '@OUTPUT@'],
  )
  sealed_part = custom_target(
    input: merged_part,
    output: part + '.o',
    command: [objcopy, kept, '@INPUT@', '@OUTPUT@'],
  )
  static_library('pixvet-' + part, sealed_part, link_language: 'c', install: true)
endforeach

kit_data = get_option('datadir') / 'pixvet' / 'fuzz'
install_data('../dictionaries/images.dict', '../own-decoder/example.c', install_dir: kit_data)
install_headers('../own-decoder/decoder.h', subdir: 'pixvet' / 'fuzz')

# The fuzzers refer to a mutator only weakly, which alone would not draw it out of an archive.
kit_variables = [
  'dictionary=' + '${prefix}' / kit_data / 'images.dict',
  'afl_mutator=' + '${prefix}' / afl_mutator_dir / 'afl-mutator.so',
]
pkgconfig = import('pkgconfig')
pkgconfig.generate(
  name: 'pixvet-mutator',
  description: 'Structure-aware PNG and WebP mutator for libFuzzer and AFL++',
  libraries: ['-Wl,-u,LLVMFuzzerCustomMutator', '-L${libdir}', '-lpixvet-mutator', '-lz'],
  variables: kit_variables,
)
pkgconfig.generate(
  name: 'pixvet-harness',
  description: 'Fuzz target that holds your PNG or WebP decoder against the pixvet reference',
  libraries: ['-Wl,-u,LLVMFuzzerTestOneInput', '-L${libdir}', '-lpixvet-harness'],
  requires: 'pixvet-mutator',
  subdirs: 'pixvet' / 'fuzz',
  variables: kit_variables,
)
