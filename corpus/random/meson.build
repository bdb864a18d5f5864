# The seeded generator of whole files. It is part of corpus_writers_dep.
writer_sources += files()
