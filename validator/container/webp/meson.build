library_sources += files('riff.c')
