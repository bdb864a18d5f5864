# Lossy key frames. Each NAME.c listed here fills corpus/files/NAME/.
foreach family : [
  'vp8_faults',
  'vp8_filter',
  'vp8_partitions',
  'vp8_prediction',
  'vp8_quantizer',
  'vp8_tokens',
]
  corpus_families += family
  recipe_sources += files(family + '.c')
endforeach
recipe_sources += files('vp8_case.c')
