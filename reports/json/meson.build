# The part of the writers that is in libpixvet. It allocates nothing and does no I/O.
json_sources = files('../escape.c', '../record.c', '../sink.c', 'api.c', 'emitter.c', 'values.c')
