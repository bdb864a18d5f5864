# The fixed parts of the HTML report become string literals.
page_assets = configuration_data()
foreach name, path : {
  'PAGE_CONTROLS': 'html/controls.html',
  'PAGE_SCRIPT': 'html/page.js',
  'PAGE_STYLE': 'html/page.css',
}
  text = import('fs').read(path)
  page_assets.set_quoted(name, text.replace('\\', '\\\\').replace('\n', '\\n'))
endforeach
configure_file(output: 'page_assets.h', configuration: page_assets)

install_data('report.schema.json', install_dir: get_option('datadir') / 'pixvet')

reports_library = static_library(
  'pixvet-reports',
  'color.c',
  'dump.c',
  'escape.c',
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
  'json_values.c',
  'junit_frame.c',
  'pam.c',
  'png.c',
  'record.c',
  'render.c',
  'rules.c',
  'scorecard/json.c',
  'scorecard/junit.c',
  'scorecard/scorecard.c',
  'scorecard/text.c',
  'wording.c',
  'writer.c',
  c_args: posix_args,
  dependencies: [api_dep, zlib],
  include_directories: root_include,
  implicit_include_directories: false,
)
reports_dep = declare_dependency(
  link_with: reports_library,
  dependencies: [api_dep, zlib],
  include_directories: root_include,
)
