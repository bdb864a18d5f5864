# What happens to files after they are saved. Each NAME.c listed here fills corpus/files/NAME/.
foreach family : [
  'file_damage',
  'png_causes',
  'webp_causes',
  'webp_damage',
  'wrappers',
]
  corpus_families += family
  recipe_sources += files(family + '.c')
endforeach
