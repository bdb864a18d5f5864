/* tEXt, zTXt and iTXt. */
#include "png_chunk_cases.h"

static void keywords(struct setting s)
{
    const char *rule = "png/keyword";
    const struct buf *text = RAW("\0text");
    s.clause = "png3 11.3.3.1";
    BREAKS("keyword-empty", "No keyword", {"tEXt", text, ERROR(rule, 0)});
    BREAKS("keyword-80", "A keyword of 80 bytes",
           {"tEXt", JOIN(filled(s.f->pool, 'k', 80), text), ERROR(rule, 0)});
    BREAKS("keyword-spaces", "Leading, trailing and double spaces",
           {"tEXt", DATA(" a\0"), ERROR(rule, 0)}, {"tEXt", DATA("a \0"), ERROR(rule, 1)},
           {"tEXt", DATA("a  b\0"), ERROR(rule, 2)});
    BREAKS("keyword-bytes", "The bytes next to the printable ranges",
           {"tEXt", DATA("a\x1f\0"), ERROR(rule, 1)}, {"tEXt", DATA("a\x7f\0"), ERROR(rule, 1)},
           {"tEXt", DATA("a\xa0z\0"), ERROR(rule, 1)});
    BREAKS("keyword-other-chunks", "Faulty keywords in zTXt and iTXt",
           {"zTXt", JOIN(RAW(" a\0\0"), zlib_stream(RAW("text"), NULL)), ERROR(rule, 0)},
           {"iTXt", DATA("\0\0\0\0\0text"), ERROR(rule, 0)});
    KEEPS("keyword-extremes", rule, "Keywords of 1 and 79 bytes, and the ends of each range",
          {"tEXt", DATA("k\0")}, {"tEXt", .data = JOIN(filled(s.f->pool, 'k', 79), text)},
          {"tEXt", DATA("! ~ \xa1 \xff\0")});
}

static void latin1(struct setting s)
{
    const char *control = "png/text-control-character";
    s.clause = "png3 11.3.3.2";
    BREAKS("text-no-separator", "A keyword alone",
           {"tEXt", DATA("Title"), ERROR("png/text-layout", AT_LENGTH)});
    BREAKS("text-terminated", "The text ends in a zero byte",
           {"tEXt", DATA("Title\0A longer title\0"), ERROR("png/text-null", 20)});
    BREAKS("text-controls", "CR, 0x1f, 0x7f and 0x9f",
           {"tEXt", DATA("k\0one\r\ntwo\r\n"), WARNING(control, 5)},
           {"tEXt", DATA("k\0seven..\x1f"), WARNING(control, 9)},
           {"tEXt", DATA("k\0\x7f.seven."), WARNING(control, 2)},
           {"tEXt", DATA("k\0eight...\x9f"), WARNING(control, 10)});
    BREAKS("ztxt-zero-byte", "A zero byte in compressed text",
           {"zTXt", .data = named_stream(error_at(3, 0, "png/text-null", RAW("one\0two")))});
    BREAKS("ztxt-escape", "An escape character in compressed text",
           {"zTXt", .data = named_stream(warning_at(3, 0, control, RAW("one\x1b[m")))});
    KEEPS("text-extremes", "png/text-layout png/text-null png/text-control-character",
          "An empty text, and the ends of each range", {"tEXt", DATA("Title\0")},
          {"tEXt", DATA("Title\0 ~\n\xa0\xff")});

    s.clause = "png3 11.3.3.3";
    BREAKS("ztxt-no-method", "The chunk ends after its keyword",
           {"zTXt", DATA("Title\0"), ERROR("png/ztxt-layout", AT_LENGTH)});
    BREAKS("ztxt-method-1", "Compression method 1",
           {"zTXt", DATA("Title\0\1text"), ERROR("png/ztxt-compression-method", 6)});
    KEEPS("ztxt-empty-text", "png/ztxt-layout png/ztxt-compression-method",
          "A stream of no characters", {"zTXt", .data = named_stream(RAW(""))});
}

/* Before the text come 6 bytes, and the tag starts at byte 4. */
#define ITXT(text) DATA("k\0\0\0\0\0" text)
#define TAGGED(tag) DATA("k\0\0\0" tag "\0\0")

static void itxt_fields(struct setting s)
{
    const char *layout = "png/itxt-layout", *method = "png/itxt-compression-method";
    BREAKS("itxt-cut", "Chunks that end after the keyword, the flag, the tag and the translation",
           {"iTXt", DATA("k"), ERROR(layout, AT_LENGTH)},
           {"iTXt", DATA("k\0\0"), ERROR(layout, AT_LENGTH)},
           {"iTXt", DATA("k\0\0\0en"), ERROR(layout, AT_LENGTH)},
           {"iTXt", DATA("k\0\0\0en\0k"), ERROR(layout, AT_LENGTH)});
    BREAKS("itxt-flag-2", "A compression flag of 2",
           {"iTXt", DATA("k\0\2\0\0\0text"), ERROR("png/itxt-compression-flag", 2)});
    BREAKS("itxt-method-1", "Method 1, on plain and on compressed text",
           {"iTXt", DATA("k\0\0\1\0\0text"), ERROR(method, 3)},
           {"iTXt", DATA("k\0\1\1\0\0text"), ERROR(method, 3)});
    BREAKS("itxt-no-stream", "Marked as compressed, with no text",
           {"iTXt", DATA("k\0\1\0\0\0"), WARNING("png/itxt-empty-stream", 2)});
    KEEPS("itxt-empty-text",
          "png/itxt-layout png/itxt-compression-flag png/itxt-compression-method "
          "png/itxt-empty-stream",
          "No characters, plain and compressed", {"iTXt", ITXT("")},
          {"iTXt", .data = JOIN(RAW("k\0\1\0\0\0"), zlib_stream(RAW(""), NULL))});
}

static void language_tags(struct setting s)
{
#define BAD_TAG(tag) {"iTXt", TAGGED(tag), ERROR("png/itxt-language-tag", 4)}
    BREAKS("tag-underscore", "A locale name as the language tag", BAD_TAG("en_US"));
    BREAKS("tags-ill-formed", "Each way to miss the grammar of BCP 47", BAD_TAG("e"),
           BAD_TAG("ninechars"), BAD_TAG("en-"), BAD_TAG("-en"), BAD_TAG("en--GB"), BAD_TAG("12"),
           BAD_TAG("en-GB-US"), BAD_TAG("en-GB-Latn"), BAD_TAG("en-a"), BAD_TAG("en-a-x-y"),
           BAD_TAG("x"), BAD_TAG("en-x"), BAD_TAG("x-ninechars"), BAD_TAG("i-unknown"),
           BAD_TAG("zh-aaa-bbb-ccc-ddd"), BAD_TAG("en-1a"), BAD_TAG("en GB"), BAD_TAG("\xe9n"));
    const char *unregistered = "png/itxt-language-unregistered";
    BREAKS("tags-unregistered", "Well-formed tags whose language has 4 and 7 letters",
           {"iTXt", TAGGED("Latn-GB"), WARNING(unregistered, 4)},
           {"iTXt", TAGGED("english"), WARNING(unregistered, 4)});
    KEEPS("tag-three-letters", unregistered, "A language of 3 letters", {"iTXt", TAGGED("haw")});
    KEEPS("tags-well-formed", "png/itxt-language-tag", "Each part of the grammar of BCP 47",
          {"iTXt", TAGGED("en")}, {"iTXt", TAGGED("EN-gb")}, {"iTXt", TAGGED("es-419")},
          {"iTXt", TAGGED("zh-yue-Hant-HK")}, {"iTXt", TAGGED("de-CH-1901")},
          {"iTXt", TAGGED("sl-rozaj-biske")}, {"iTXt", TAGGED("ar-AE-u-nu-latn-t-en-x-a")},
          {"iTXt", TAGGED("x-default")}, {"iTXt", TAGGED("i-Klingon")},
          {"iTXt", TAGGED("en-GB-oed")}, {"iTXt", TAGGED("zh-min-nan")});
}

static void utf8(struct setting s)
{
#define BAD_UTF8(bytes)                                                                            \
    {                                                                                              \
        "iTXt", ITXT("ok" bytes), ERROR("png/itxt-utf8", 8)                                        \
    }
    const char *control = "png/itxt-control-character";
    BREAKS("utf8-latin1", "Latin-1 text", BAD_UTF8("\xe9t\xe9"));
    BREAKS("utf8-ill-formed", "Stray, overlong, surrogate, too large and cut sequences",
           BAD_UTF8("\x80"), BAD_UTF8("\xc0\x80"), BAD_UTF8("\xc1\xbf"), BAD_UTF8("\xe0\x9f\xbf"),
           BAD_UTF8("\xf0\x8f\xbf\xbf"), BAD_UTF8("\xed\xa0\x80"), BAD_UTF8("\xed\xbf\xbf"),
           BAD_UTF8("\xf4\x90\x80\x80"), BAD_UTF8("\xf8\x88\x80\x80\x80"), BAD_UTF8("\xe2\x82"),
           BAD_UTF8("\xe2\x82 plain words \xac"));
    BREAKS("utf8-translation", "Latin-1 in the translated keyword",
           {"iTXt", DATA("k\0\0\0\0\xfc\0"), ERROR("png/itxt-utf8", 5)});
    BREAKS(
        "utf8-compressed", "Latin-1 in compressed text",
        {"iTXt", .data = JOIN(RAW("k\0\1\0\0\0"),
                              zlib_stream(error_at(2, 0, "png/itxt-utf8", RAW("ok\xff")), NULL))});
    BREAKS("itxt-terminated", "The text ends in a zero byte",
           {"iTXt", ITXT("text\0"), ERROR("png/itxt-null", 10)});
    BREAKS("itxt-controls", "A tab and U+009F in texts, and a line feed in a translated keyword",
           {"iTXt", ITXT("\t"), WARNING(control, 6)},
           {"iTXt", ITXT("\xc2\x9f"), WARNING(control, 6)},
           {"iTXt", DATA("k\0\0\0\0a\nb\0"), WARNING(control, 6)});
    KEEPS("utf8-extremes", "png/itxt-utf8 png/itxt-null png/itxt-control-character",
          "The first and last character of each length, and those beside the surrogates",
          {"iTXt", ITXT("\n ~\xc2\xa0\xdf\xbf\xe0\xa0\x80\xed\x9f\xbf\xee\x80\x80\xef\xbf\xbf"
                        "\xf0\x90\x80\x80\xf4\x8f\xbf\xbf")});
}

RECIPES(png_text)
{
    const struct setting s = setting_of(f, "png3 11.3.3.4", RASTER_GREY, 8);
    keywords(s);
    latin1(s);
    itxt_fields(s);
    language_tags(s);
    utf8(s);
}
