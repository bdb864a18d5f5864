# Built for the tests wherever Python's headers are at hand, and installed only for a wheel.
for_wheel = get_option('python')
if not for_wheel and (meson.is_cross_build() or get_option('b_sanitize') != 'none')
  subdir_done()
endif
python = import('python').find_installation(required: for_wheel)
if not python.found()
  subdir_done()
endif
python_headers = python.dependency(required: for_wheel)
if not python_headers.found()
  subdir_done()
endif

native_sources = files('call.c', 'module.c', 'pixels.c')
subdir('pixvet')
