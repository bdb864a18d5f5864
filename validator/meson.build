layers = ['core', 'framing', 'metadata', 'container', 'reference', 'fast', 'compositing']
foreach layer : layers + ['diagnosis', 'repair', 'api']
  subdir(layer)
endforeach

library_sources += json_sources

public_include = include_directories('include')
internal_include = [public_include, include_directories('.', '../spec-tables')]

library_args = ['-DPIXVET_VERSION="@0@"'.format(meson.project_version())]

# Compiled once. The installed libraries are made from it; tests and harnesses link it directly.
# Objects made for link-time optimisation have no symbol table in which to hide internal names.
internal_library = static_library(
  'pixvet-internal',
  library_sources,
  c_args: library_args,
  include_directories: [internal_include, root_include],
  implicit_include_directories: false,
  gnu_symbol_visibility: 'hidden',
  pic: true,
  override_options: ['b_lto=false'],
)
internal_dep = declare_dependency(link_with: internal_library, include_directories: internal_include)
# The same code behind the public header alone, for the command and the report writers.
api_dep = declare_dependency(link_with: internal_library, include_directories: public_include)
