package_files = [
  '__init__.py',
  '__main__.py',
  '_errors.py',
  '_functions.py',
  '_image.py',
  '_native.pyi',
  '_options.py',
  '_records.py',
  '_shards.py',
  '_sources.py',
  'dask.py',
  'py.typed',
]
if for_wheel
  python.install_sources(package_files, subdir: 'pixvet', pure: false)
else
  # The tests import the package from the build directory.
  foreach name : package_files
    configure_file(input: name, output: name, copy: true)
  endforeach
endif

native_module = {
  'sources': native_sources,
  'dependencies': [api_dep, python_headers.as_system()],
  'gnu_symbol_visibility': 'hidden',
  'install': for_wheel,
}
if meson.version().version_compare('>=1.3')
  python.extension_module('_native', kwargs: native_module, subdir: 'pixvet', limited_api: '3.11')
else
  shared_module(
    '_native',
    kwargs: native_module,
    c_args: '-DPy_LIMITED_API=0x030b0000',
    name_prefix: '',
    name_suffix: 'abi3.so',
    install_dir: python.get_install_dir(pure: false, subdir: 'pixvet'),
  )
endif
