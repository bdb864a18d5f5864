library_sources += files(
  'diagnosis.c',
  'impostors.c',
  'riff_as_text.c',
  'stand_in.c',
  'text_damage.c',
)
