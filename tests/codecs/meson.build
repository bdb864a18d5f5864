executable(
  'sample-decoder',
  'sample/main.c',
  'sample/png.c',
  'sample/vp8l.c',
  'sample/webp.c',
  dependencies: [api_dep, corpus_writers_dep, load_file, libwebp, zlib],
)
