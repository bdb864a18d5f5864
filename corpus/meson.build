# One name for each recipes/NAME.c, which fills files/NAME/.
corpus_families = [
  # Compressed streams and scanlines
  'zlib_wrapper',
  'deflate_faults',
  'deflate_shapes',
  'png_adam7',
  'png_scanlines',
  'png_stream_ends',
  'png_formats',

  # The PNG container
  'file_damage',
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

  # The VP8L bitstream
  'vp8l_codes',
  'vp8l_faults',
  'vp8l_pixels',
  'vp8l_transforms',

  # The WebP container
  'webp_alpha',
  'webp_animation',
  'webp_damage',
  'webp_headers',
  'webp_layout',
  'webp_riff',
]

corpus_writers = static_library(
  'corpus-writers',
  'writers/buf.c',
  'writers/deflate_block.c',
  'writers/dice.c',
  'writers/lz77.c',
  'writers/picture.c',
  'writers/png_chunks.c',
  'writers/png_raster.c',
  'writers/png_scanlines.c',
  'writers/prefix.c',
  'writers/riff_writer.c',
  'writers/text_damage.c',
  'writers/vp8_writer.c',
  'writers/vp8l_codes.c',
  'writers/vp8l_pixels.c',
  'writers/vp8l_transforms.c',
  'writers/vp8l_writer.c',
  'writers/zlib_writer.c',
  dependencies: zlib,
  pic: true,
  build_by_default: false,
)
corpus_writers_dep = declare_dependency(
  link_with: corpus_writers,
  include_directories: root_include,
  dependencies: zlib,
)

if build_tests
  recipe_sources = ['recipes/icc_profile.c', 'recipes/stream_case.c', 'recipes/vp8l_case.c']
  family_list = ''
  foreach family : corpus_families
    recipe_sources += 'recipes' / family + '.c'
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
  executable(
    'make-extreme',
    'extreme/main.c',
    'extreme/png.c',
    'extreme/webp.c',
    'generator/output.c',
    'recipes/icc_profile.c',
    c_args: posix_args,
    dependencies: corpus_writers_dep,
  )
endif

if build_cli
  install_subdir('files', install_dir: get_option('datadir') / 'pixvet' / 'corpus', strip_directory: true)
endif
