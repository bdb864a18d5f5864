library_sources += files(
  'budget.c',
  'catalogue.c',
  'file_name.c',
  'findings.c',
  'input.c',
  'memory.c',
  'report.c',
  'session.c',
  'trace.c',
)
