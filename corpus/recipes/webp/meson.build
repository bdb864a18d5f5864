# The WebP container and lossless streams. Each NAME.c listed here fills corpus/files/NAME/.
foreach family : [
  'vp8l_codes',
  'vp8l_faults',
  'vp8l_pixels',
  'vp8l_transforms',
  'webp_alpha',
  'webp_animation',
  'webp_headers',
  'webp_layout',
  'webp_riff',
]
  corpus_families += family
  recipe_sources += files(family + '.c')
endforeach
unstored_families += 'webp_large'
recipe_sources += files('vp8l_case.c', 'webp_large.c')
