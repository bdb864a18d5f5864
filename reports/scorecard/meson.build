scorecard_sources = files('json.c', 'junit.c', 'scorecard.c', 'text.c')
