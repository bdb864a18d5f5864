# Hidden visibility keeps internal names out of a shared library, but not out of an archive, where
# they could clash with a program's own. So the objects are merged, and those names made local.
# Names that start with two underscores are the compiler's, and must stay as they are.
objcopy = find_program('objcopy', required: false)
if objcopy.found() and cc.get_define('__ELF__') != '' and not get_option('b_lto')
  merged = custom_target(
    input: internal_library,
    output: 'merged.o',
    command: [cc.cmd_array(), '-r', '-nostdlib', '-Wl,--whole-archive', '@INPUT@', '-o', '@OUTPUT@'],
  )
  sealed = custom_target(
    input: merged,
    output: 'pixvet.o',
    command: [objcopy, '--wildcard', '-G', 'pixvet_*', '-G', '__*', '@INPUT@', '@OUTPUT@'],
  )
  library_content = {'sources': sealed}
else
  library_content = {'link_whole': internal_library}
endif

libpixvet = library(
  'pixvet',
  kwargs: library_content,
  dependencies: libdeflate,
  link_language: 'c',
  version: meson.project_version(),
  soversion: 0,
  install: true,
)
install_subdir('../validator/include/pixvet', install_dir: get_option('includedir'))
import('pkgconfig').generate(libpixvet, description: 'Validator and decoder for PNG and lossless WebP')

pixvet_dep = declare_dependency(link_with: libpixvet, include_directories: public_include)
meson.override_dependency('pixvet', pixvet_dep)
