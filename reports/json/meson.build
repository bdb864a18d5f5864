# The part of the writers that is in libpixvet. It allocates nothing and does no I/O.
library_sources += files('../escape.c', '../record.c', '../sink.c', 'api.c', 'emitter.c', 'values.c')
