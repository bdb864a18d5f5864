command_sources += files('shrink.c', 'witness.c')
subcommands += [['shrink', 'make a file as small as it can be and still show a fault']]
