# The only code of the command that calls the operating system.
platform_sources = files('memory.c', 'threads.c')
foreach name : ['clock', 'directories', 'files', 'process', 'signals', 'startup', 'terminal']
  platform_sources += files('posix' / name + '.c')
endforeach

# No _POSIX_C_SOURCE: on the BSDs it would hide the type of a directory entry, and more.
platform_library = static_library(
  'pixvet-platform',
  platform_sources,
  c_args: ['-D_GNU_SOURCE', '-D_DARWIN_C_SOURCE', '-D_FILE_OFFSET_BITS=64'],
  dependencies: [api_dep, dependency('threads')],
  include_directories: [include_directories('..'), root_include],
  implicit_include_directories: false,
)
