digest_dep = declare_dependency(
  link_with: static_library('pixvet-digest', 'sha256.c', include_directories: root_include),
  include_directories: root_include,
)

# It needs libc and the public header alone.
likeness_dep = declare_dependency(
  link_with: static_library(
    'corpus-likeness',
    'likeness.c',
    include_directories: public_include,
    pic: true,
    build_by_default: false,
  ),
  include_directories: [root_include, public_include],
)

writer_sources = []
subdir('writers')
subdir('random')
corpus_writers = static_library(
  'corpus-writers',
  writer_sources,
  include_directories: root_include,
  pic: true,
  build_by_default: false,
)
corpus_writers_dep = declare_dependency(
  link_with: corpus_writers,
  include_directories: root_include,
)

subdir('shrink')

corpus_families = []
unstored_families = []
recipe_sources = []
foreach folder : ['png', 'webp', 'vp8', 'metadata', 'damage']
  subdir('recipes' / folder)
endforeach

family_list = ''
foreach family : corpus_families + unstored_families
  family_list += 'FAMILY(@0@,@1@)'.format(family, family in corpus_families)
endforeach
family_table = static_library(
  'corpus-families',
  'cases/families.c',
  c_args: '-DFAMILIES=' + family_list,
  dependencies: corpus_writers_dep,
  build_by_default: false,
)
# The recipes and the writer of manifests. The command links them, so that it needs no other file.
corpus_cases_dep = declare_dependency(
  link_with: static_library(
    'corpus-cases',
    'cases/manifest.c',
    recipe_sources,
    link_whole: family_table,
    dependencies: [corpus_writers_dep, digest_dep],
    build_by_default: false,
  ),
  dependencies: [corpus_writers_dep, digest_dep],
)

if build_tests
  executable(
    'make-corpus',
    'generator/main.c',
    'generator/output.c',
    c_args: posix_args,
    dependencies: corpus_cases_dep,
  )
  subdir('extreme')
  executable(
    'make-extreme',
    extreme_sources,
    'generator/output.c',
    c_args: posix_args,
    dependencies: [corpus_writers_dep, zlib],
  )
endif

if build_cli and not get_option('python')
  install_subdir('files', install_dir: get_option('datadir') / 'pixvet' / 'corpus', strip_directory: true)
endif
