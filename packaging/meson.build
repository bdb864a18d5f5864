# Hidden visibility keeps internal names out of a shared library, but not out of an archive, where
# they could clash with a program's own. So the objects are merged into one, whose internal names are
# then made local. Apple's linker does that as it merges; elsewhere the target's objcopy does it.
merge_objects = [cc.cmd_array(), '-r', '-nostdlib']
objcopy = disabler()
if cc.get_define('__APPLE__') == '' and cc.get_define('__wasm__') == ''
  # A cross file may not name objcopy, and the one on PATH knows only this machine's objects.
  asked = run_command(cc.cmd_array(), '-print-prog-name=objcopy', check: false).stdout().strip()
  names = meson.is_cross_build() ? ['llvm-objcopy'] : ['objcopy', 'llvm-objcopy']
  objcopy = find_program(asked.contains('/') ? [asked] + names : names, required: false, disabler: true)
endif

sealed = []
if cc.get_define('__APPLE__') != ''
  sealed = custom_target(
    input: internal_library,
    output: 'pixvet.o',
    command: [merge_objects, '-Wl,-force_load', '@INPUT@', '-o', '@OUTPUT@'],
    build_by_default: false,
  )
  can_seal = true
else
  can_seal = objcopy.found()
  if can_seal
    merged = custom_target(
      input: internal_library,
      output: 'merged.o',
      command: [merge_objects, '-Wl,--whole-archive', '@INPUT@', '-o', '@OUTPUT@'],
    )
    # Names that start with two underscores or a dot are the compiler's, and must stay as they are.
    sealed = custom_target(
      input: merged,
      output: 'pixvet.o',
      command: [objcopy, '--wildcard', '-G', 'pixvet_*', '-G', '__*', '-G', '.*', '@INPUT@', '@OUTPUT@'],
    )
  endif
endif

libraries = []
if get_option('default_library') != 'static' and cc.get_define('__wasm__') == ''
  # A DLL's exports are marked as it is compiled, and the archive must not carry those marks.
  content = {'link_whole': internal_library}
  if host_machine.system() == 'windows'
    content = {
      'sources': library_sources,
      'c_args': library_args + '-DPIXVET_BUILDING_DLL',
      'include_directories': [internal_include, root_include],
    }
  endif
  libraries += shared_library(
    'pixvet',
    kwargs: content,
    version: meson.project_version(),
    soversion: 0,
    install: install_library,
    build_by_default: install_library,
  )
endif
if get_option('default_library') != 'shared'
  if can_seal
    libraries += static_library(
      'pixvet',
      sealed,
      link_language: 'c',
      install: install_library,
      build_by_default: install_library,
    )
  else
    message('No objcopy for this target can hide internal names, so libpixvet.a is not built.')
  endif
endif

if libraries.length() > 0
  if install_library
    install_subdir('../validator/include/pixvet', install_dir: get_option('includedir'))
    import('pkgconfig').generate(libraries[0], description: 'Validator and decoder for PNG and WebP')
  endif
  pixvet_dep = declare_dependency(link_with: libraries[0], include_directories: public_include)
  meson.override_dependency('pixvet', pixvet_dep)
endif
