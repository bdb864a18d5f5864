# ICC profiles, Exif and XMP. Each NAME.c listed here fills corpus/files/NAME/.
foreach family : [
]
  corpus_families += family
  recipe_sources += files(family + '.c')
endforeach
