writer_sources = []
subdir('writers')
subdir('random')
corpus_writers = static_library(
  'corpus-writers',
  writer_sources,
  include_directories: root_include,
  dependencies: zlib,
  pic: true,
  build_by_default: false,
)
corpus_writers_dep = declare_dependency(
  link_with: corpus_writers,
  include_directories: root_include,
  dependencies: zlib,
)

corpus_families = []
recipe_sources = files('recipes/icc_profile.c')
foreach folder : ['png', 'webp', 'vp8', 'metadata', 'damage']
  subdir('recipes' / folder)
endforeach

if build_tests
  family_list = ''
  foreach family : corpus_families
    family_list += 'FAMILY(@0@)'.format(family)
  endforeach
  corpus_main = static_library(
    'corpus-main',
    'generator/main.c',
    c_args: '-DFAMILIES=' + family_list,
    dependencies: corpus_writers_dep,
  )
  executable(
    'make-corpus',
    'generator/output.c',
    recipe_sources,
    objects: corpus_main.extract_all_objects(recursive: false),
    c_args: posix_args,
    dependencies: [corpus_writers_dep, digest_dep],
  )
  subdir('extreme')
  executable(
    'make-extreme',
    extreme_sources,
    'generator/output.c',
    'recipes/icc_profile.c',
    c_args: posix_args,
    dependencies: corpus_writers_dep,
  )
endif

if build_cli
  install_subdir('files', install_dir: get_option('datadir') / 'pixvet' / 'corpus', strip_directory: true)
endif
