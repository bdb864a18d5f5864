# PNG, APNG and their zlib streams. Each NAME.c listed here fills corpus/files/NAME/.
foreach family : [
  'zlib_wrapper',
  'deflate_faults',
  'deflate_shapes',
  'png_adam7',
  'png_scanlines',
  'png_stream_ends',
  'png_formats',
  'png_combinations',
  'png_framing',
  'png_order',
  'png_header',
  'png_palette',
  'png_color',
  'png_text',
  'png_metadata',
  'png_extensions',
  'apng_frames',
  'apng_faults',
  'showcase',
]
  corpus_families += family
  recipe_sources += files(family + '.c')
endforeach
unstored_families += 'png_large'
recipe_sources += files('png_large.c', 'stream_case.c')
