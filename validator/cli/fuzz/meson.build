command_sources += files('campaign.c', 'discoveries.c', 'fuzz.c', 'series.c')
subcommands += [['fuzz', 'find files on which another decoder fails, and shrink them']]
