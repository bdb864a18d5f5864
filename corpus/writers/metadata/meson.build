# Writers of ICC profiles, Exif and XMP.
writer_sources += files(
  'exif.c',
  'icc.c',
  'icc_cases.c',
  'icc_forgery.c',
  'payloads.c',
  'xmp.c',
)
