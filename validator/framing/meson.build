library_sources += files(
  'fields.c',
  'png.c',
  'riff.c',
  'signatures.c',
  'webp_images.c',
)
