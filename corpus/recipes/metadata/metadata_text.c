/* UTF-8 in the chunks that hold Latin-1. */
#include "corpus/recipes/png/png_chunk_cases.h"

RECIPES(metadata_text)
{
    const struct setting s = setting_of(f, "png3 11.3.3.2", RASTER_RGB, 8);
    const char *rule = "png/text-utf8";
    BREAKS("utf8", "UTF-8 in tEXt", {"tEXt", DATA("Title\0caf\xc3\xa9"), WARNING(rule, 6)});
    BREAKS("utf8-compressed", "UTF-8 in zTXt",
           {"zTXt", .data = named_stream(warning_at(0, 0, rule, RAW("caf\xc3\xa9")))});
    KEEPS("latin1", rule, "Latin-1, of which only the start is well-formed UTF-8",
          {"tEXt", DATA("Title\0\xc3\xa9\xe9")});
}
