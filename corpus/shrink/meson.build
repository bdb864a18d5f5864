subdir('anatomy')
shrinker_dep = declare_dependency(
  link_with: static_library(
    'corpus-shrinker',
    anatomy_sources,
    'chunk_passes.c',
    'draft.c',
    'draft_image.c',
    'image_passes.c',
    'image_reading.c',
    'image_writing.c',
    'keyframe_passes.c',
    'mutate.c',
    'search.c',
    'shrink.c',
    dependencies: [api_dep, corpus_writers_dep, zlib],
    build_by_default: false,
  ),
  dependencies: [api_dep, corpus_writers_dep, zlib],
)
