subdir('html')

if not get_option('python')
  install_data('report.schema.json', install_dir: get_option('datadir') / 'pixvet')
endif

subdir('scorecard')

reports_library = static_library(
  'pixvet-reports',
  'annotation.c',
  'color.c',
  'dump.c',
  'excerpt.c',
  'formats/choice.c',
    'formats/format.c',
  'formats/github.c',
  'formats/gitlab.c',
  'formats/html.c',
  'formats/json.c',
  'formats/jsonl.c',
  'formats/junit.c',
  'formats/sarif.c',
  'formats/text.c',
  'frame_place.c',
  'html/chunk_map.c',
  'html/data_url.c',
  'html/findings.c',
  'html/thumbnail.c',
  'junit_frame.c',
  'marks.c',
  'memory.c',
  'outline.c',
  'pam.c',
  'png.c',
  'render.c',
  'rules.c',
  'settings.c',
  'stream.c',
  'triage.c',
  'unique_names.c',
  'wording.c',
  'writer.c',
  scorecard_sources,
  dependencies: [api_dep, zlib],
  include_directories: [root_include, page_assets_include],
  implicit_include_directories: false,
)
reports_dep = declare_dependency(
  link_with: reports_library,
  dependencies: [api_dep, zlib],
  include_directories: root_include,
)
