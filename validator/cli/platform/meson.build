# The only code of the command that calls the operating system.
platform_sources = files('memory.c', 'signals.c', 'threads.c')
system_folder = 'posix'
# No _POSIX_C_SOURCE: on the BSDs it would hide the type of a directory entry, and more.
platform_args = ['-D_GNU_SOURCE', '-D_DARWIN_C_SOURCE', '-D_FILE_OFFSET_BITS=64']
platform_dep = dependency('threads')
if host_machine.system() == 'windows'
  system_folder = 'windows'
  platform_sources += files('windows/wide.c')
  platform_args = ['-D_WIN32_WINNT=0x0A00']
  # Static, so that the command needs no DLL beside it.
  platform_dep = declare_dependency(link_args: ['-static', '-pthread'])
else
  platform_sources += files('posix/attributes.c')
endif
foreach name : ['clock', 'directories', 'files', 'process', 'startup', 'terminal']
  platform_sources += files(system_folder / name + '.c')
endforeach

platform_library = static_library(
  'pixvet-platform',
  platform_sources,
  c_args: platform_args,
  dependencies: [api_dep, platform_dep],
  include_directories: [include_directories('..'), root_include],
  implicit_include_directories: false,
)
