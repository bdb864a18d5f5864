# Taking any file apart, with the reference's help.
anatomy_sources = files(
  'chunk_file.c',
  'feature_clauses.c',
  'file_features.c',
  'tracing.c',
  'vp8l_plan.c',
)
