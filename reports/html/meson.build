# The fixed parts of the HTML report become string literals.
page_assets = configuration_data()
foreach name, path : {
  'PAGE_CONTROLS': 'controls.html',
  'PAGE_SCRIPT': 'page.js',
  'PAGE_STYLE': 'page.css',
  'PAGE_THEME': 'theme.css',
}
  text = import('fs').read(path)
  page_assets.set_quoted(name, text.replace('\\', '\\\\').replace('\n', '\\n'))
endforeach
configure_file(output: 'page_assets.h', configuration: page_assets)
page_assets_include = include_directories('.')
