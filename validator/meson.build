layers = ['core', 'framing', 'metadata', 'container', 'reference', 'fast', 'compositing']
foreach layer : layers + ['diagnosis', 'repair', 'api']
  subdir(layer)
endforeach

library_sources += json_sources

public_include = include_directories('include')
internal_include = [public_include, include_directories('.', '../spec-tables')]

library_args = ['-DPIXVET_VERSION="@0@"'.format(meson.project_version())]
if libdeflate.found()
  library_args += '-DHAVE_LIBDEFLATE'
endif

# Compiled once. The installed libraries are made from it; tests and harnesses link it directly.
internal_library = static_library(
  'pixvet-internal',
  library_sources,
  c_args: library_args,
  dependencies: libdeflate,
  include_directories: [internal_include, root_include],
  implicit_include_directories: false,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
internal_dep = declare_dependency(link_with: internal_library, include_directories: internal_include)
# The same code behind the public header alone, for the command and the report writers.
api_dep = declare_dependency(link_with: internal_library, include_directories: public_include)
