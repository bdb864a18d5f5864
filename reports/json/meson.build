json_sources = []
