project(
  'pixvet',
  'c',
  version: '0.2.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=release', 'default_library=both'],
)

cc = meson.get_compiler('c')
add_project_arguments('-Wconversion', '-Wshadow', '-Wmissing-prototypes', language: 'c')

# Lets code outside the library include by path: "reports/...", "corpus/...".
root_include = include_directories('.')
posix_args = ['-D_POSIX_C_SOURCE=200809L', '-D_FILE_OFFSET_BITS=64']

build_cli = get_option('cli') and not meson.is_subproject()
install_library = get_option('library')
build_tests = get_option('tests')
build_fuzzers = build_tests or get_option('fuzz_engine') != ''

subdir('spec-tables')
subdir('reports/json')
subdir('validator')
subdir('packaging')
if host_machine.system() == 'wasi' or build_tests
  subdir('validator/web')
endif

if build_cli or build_fuzzers
  # A missing library disables only the targets that use it, which is what cross builds need.
  native = not meson.is_cross_build()
  zlib = dependency('zlib', required: native, disabler: true)
  subdir('reports')
  subdir('corpus')
  subdir('validator/cli')
endif
if build_fuzzers
  libpng = dependency('libpng', required: native and build_tests, disabler: true)
  libwebp = dependency('libwebp', required: native and build_tests, disabler: true)
endif
if build_cli or build_fuzzers
  subdir('fuzz-targets')
endif
if get_option('python') or build_tests
  subdir('validator/python')
endif
if build_tests
  libdeflate = dependency('libdeflate', required: get_option('libdeflate'))
  cmocka = dependency('cmocka', required: native, disabler: true)
  subdir('tests')
endif
