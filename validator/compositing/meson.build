library_sources += files(
  'compositing.c',
)
