command_sources += files('fix.c', 'mend_file.c', 'fix_report.c')
subcommands += [['fix', 'repair files without changing a pixel']]
