library_sources += files(
  'budget.c',
  'cancel.c',
  'catalogue.c',
  'checkpoint.c',
  'file_name.c',
  'findings.c',
  'input.c',
  'memory.c',
  'report.c',
  'session.c',
  'stretch.c',
  'trace.c',
)
