# The fixed parts of the HTML report become string literals.
page_assets = configuration_data()
foreach name, path : {
  'PAGE_CONTROLS': 'html/controls.html',
  'PAGE_SCRIPT': 'html/page.js',
  'PAGE_STYLE': 'html/page.css',
  'PAGE_THEME': 'html/theme.css',
}
  text = import('fs').read(path)
  page_assets.set_quoted(name, text.replace('\\', '\\\\').replace('\n', '\\n'))
endforeach
configure_file(output: 'page_assets.h', configuration: page_assets)

install_data('report.schema.json', install_dir: get_option('datadir') / 'pixvet')

subdir('scorecard')

reports_library = static_library(
  'pixvet-reports',
  'annotation.c',
  'color.c',
  'dump.c',
  'excerpt.c',
  'formats/format.c',
  'formats/github.c',
  'formats/gitlab.c',
  'formats/html.c',
  'formats/json.c',
  'formats/jsonl.c',
  'formats/junit.c',
  'formats/sarif.c',
  'formats/text.c',
  'html/chunk_map.c',
  'html/data_url.c',
  'html/findings.c',
  'html/thumbnail.c',
  'junit_frame.c',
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
  include_directories: root_include,
  implicit_include_directories: false,
)
reports_dep = declare_dependency(
  link_with: reports_library,
  dependencies: [api_dep, zlib],
  include_directories: root_include,
)
