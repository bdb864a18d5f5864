# ICC profiles, Exif and XMP. Each NAME.c listed here fills corpus/files/NAME/.
foreach family : [
  'metadata_exif',
  'metadata_icc',
  'metadata_text',
  'metadata_xmp',
]
  corpus_families += family
  recipe_sources += files(family + '.c')
endforeach
recipe_sources += files('payload_files.c')
