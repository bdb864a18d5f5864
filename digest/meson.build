digest_dep = declare_dependency(
  link_with: static_library('pixvet-digest', 'sha256.c', include_directories: root_include),
  include_directories: root_include,
)
