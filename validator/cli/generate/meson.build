command_sources += files('generate.c')
command_deps += corpus_cases_dep
subcommands += [['generate', 'write random images, with their pixels and findings, to test a decoder']]
