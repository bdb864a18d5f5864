extreme_sources = files('main.c', 'png.c', 'webp.c')
