tests_common = declare_dependency(include_directories: root_include)
load_file = declare_dependency(sources: files('support/load.c'), dependencies: tests_common)

foreach folder : [
  'api',
  'bench',
  'cli',
  'codecs',
  'comparison',
  'corpus',
  'fast',
  'fuzz-targets',
  'generator',
  'metadata',
  'reference',
  'repair',
  'reports',
]
  subdir(folder)
endforeach
