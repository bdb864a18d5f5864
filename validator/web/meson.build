# The page's WebAssembly module: the library, the reports' wording, and the calls of module/calls.h.
module_sources = files(
  'module/check.c',
  'module/children.c',
  'module/coding.c',
  'module/coding/layer.c',
  'module/coding/png.c',
  'module/coding/vp8.c',
  'module/coding/vp8l.c',
  'module/locate.c',
  'module/picture.c',
  'module/repair.c',
  'module/request.c',
  'module/tree_walk.c',
)

# Beside the tests it is only compiled, for gcc's warnings and clang-tidy.
if host_machine.system() != 'wasi'
  static_library('pixvet-web', module_sources, include_directories: [public_include, root_include])
  subdir_done()
endif

wasm_link_args = [
  '-mexec-model=reactor',
  '-Wl,--import-undefined,--strip-all,--stack-first,-z,stack-size=1048576',
  '-Wl,--max-memory=4294967296',
]
foreach name : ['malloc', 'free', 'web_check', 'web_children', 'web_coding', 'web_locate',
                'web_picture', 'web_repair']
  wasm_link_args += '-Wl,--export=' + name
endforeach

shared_with_reports = []
foreach name : ['frame_place', 'marks', 'memory', 'outline', 'settings', 'wording']
  shared_with_reports += files('../../reports' / name + '.c')
endforeach

executable(
  'pixvet',
  module_sources,
  shared_with_reports,
  # wasm-ld refuses the flags that link_with adds.
  objects: internal_library.extract_all_objects(recursive: true),
  include_directories: [public_include, root_include],
  link_args: wasm_link_args,
  name_suffix: 'wasm',
)
