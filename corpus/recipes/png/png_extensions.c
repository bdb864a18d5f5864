/* The content of the registered extension chunks. */
#include "png_chunk_cases.h"

#define CONTENT "png/extension-content"
#define FAULT_AT(at) WARNING(CONTENT, at)

/* The pixel width starts at byte 1. */
#define SCALE(width, height) DATA("\1" width "\0" height)

static void scal(struct setting s)
{
    BREAKS("scal-empty", "sCAL has no data", {"sCAL", FAULT_AT(AT_LENGTH)});
    BREAKS("scal-unit-0", "Unit 0",
           {"sCAL",
            DATA("\0"
                 "1\0"
                 "1"),
            FAULT_AT(0)});
    BREAKS("scal-no-height", "One number",
           {"sCAL",
            DATA("\1"
                 "1"),
            FAULT_AT(AT_LENGTH)});
    BREAKS("scal-terminated", "A zero byte ends the chunk",
           {"sCAL", SCALE("1", "1\0"), FAULT_AT(4)});
    BREAKS("scal-zero", "A width of zero", {"sCAL", SCALE("0.0e5", "1"), FAULT_AT(1)});
    BREAKS("scal-negative", "A negative height", {"sCAL", SCALE("1", "-1"), FAULT_AT(3)});
    BREAKS("scal-point", "A point without digits", {"sCAL", SCALE(".", "1"), FAULT_AT(1)});
    BREAKS("scal-exponent", "An exponent without digits", {"sCAL", SCALE("1e+", "1"), FAULT_AT(1)});
    BREAKS("scal-comma", "A decimal comma", {"sCAL", SCALE("1,5", "1"), FAULT_AT(1)});
    KEEPS("scal-short-forms", CONTENT, "Numbers without an integer part or a fraction",
          {"sCAL", SCALE("+.5E-3", "1.")});
}

/* The name, x0 and x1; the equation type is byte 10. */
#define RANGE "K\0\xff\xff\xff\xff\0\0\0\xff"

static void pcal(struct setting s)
{
    BREAKS("pcal-short", "pCAL ends after x1", {"pCAL", DATA(RANGE), FAULT_AT(AT_LENGTH)});
    BREAKS("pcal-name", "A space before the name",
           {"pCAL",
            DATA(" " RANGE "\0\2\0"
                 "0\0"
                 "1"),
            FAULT_AT(0)});
    BREAKS("pcal-equal-ends", "x0 equals x1",
           {"pCAL",
            DATA("K\0\0\0\0\1\0\0\0\1\0\2\0"
                 "0\0"
                 "1"),
            FAULT_AT(6)});
    BREAKS("pcal-equation-4", "Equation type 4",
           {"pCAL",
            DATA(RANGE "\4\2\0"
                       "0\0"
                       "1"),
            FAULT_AT(10)});
    BREAKS("pcal-count", "Two parameters for an equation that takes three",
           {"pCAL",
            DATA(RANGE "\1\2\0"
                       "0\0"
                       "1"),
            FAULT_AT(11)});
    BREAKS("pcal-unit", "A tab in the unit",
           {"pCAL",
            DATA(RANGE "\0\2\t\0"
                       "0\0"
                       "1"),
            FAULT_AT(12)});
    BREAKS("pcal-missing-parameter", "One parameter of two",
           {"pCAL",
            DATA(RANGE "\0\2\0"
                       "0"),
            FAULT_AT(AT_LENGTH)});
    KEEPS("pcal-hyperbolic", CONTENT, "Equation type 3 with its four parameters",
          {"pCAL", DATA(RANGE "\3\4\xb0K\0"
                              "0\0"
                              "-1e-30\0"
                              "280\0"
                              "32767.0")});
}

static void others(struct setting s)
{
    BREAKS("offs-short", "oFFs has no unit", {"oFFs", NUMBERS(4, 1, 1), FAULT_AT(AT_LENGTH)});
    BREAKS("offs-unit-2", "Unit 2", {"oFFs", DATA("\0\0\0\0\0\0\0\0\2"), FAULT_AT(8)});
    KEEPS("offs-negative", CONTENT, "Negative offsets",
          {"oFFs", DATA("\xff\xff\xff\xff\x80\0\0\1\1")});
    BREAKS("gifg-short", "gIFg has 3 bytes", {"gIFg", DATA("\0\0\0"), FAULT_AT(AT_LENGTH)});
    BREAKS("gifx-short", "gIFx has 10 bytes", {"gIFx", DATA("EXAMPLES1."), FAULT_AT(AT_LENGTH)});
    BREAKS("gifx-identifier", "A zero byte in the identifier",
           {"gIFx",
            DATA("EXAMPLE\0"
                 "1.0"),
            FAULT_AT(7)});
    BREAKS("gift", "The deprecated gIFt",
           {"gIFt", filled(s.f->pool, 0, 24), WARNING("png/extension-deprecated", AT_TYPE)});
    BREAKS("gift-height-2-31", "A text grid 2^31 - 1 wide and 2^31 high",
           {"gIFt", warning_at(12, 0, CONTENT, NUMBERS(4, 0, 0, 0x7fffffff, 0x80000000, 0, 0)),
            WARNING("png/extension-deprecated", AT_TYPE)});
    KEEPS("gif-extensions", "png/extension-deprecated " CONTENT, "gIFg and gIFx",
          {"gIFg", DATA("\1\0\0\x0a")}, {"gIFx", DATA("EXAMPLES\0\1\2")});

    s.image = raster_new(s.f->pool, 8, 1, RASTER_GREY, 8);
    BREAKS("ster-width-8", "A width that does not split", {"sTER", DATA("\0"), FAULT_AT(AT_TYPE)});
    s.image = raster_new(s.f->pool, 9, 1, RASTER_GREY, 8);
    BREAKS("ster-mode-2", "Mode 2", {"sTER", DATA("\2"), FAULT_AT(0)});
    KEEPS("ster-width-9", CONTENT, "Two images of one pixel, seven apart", {"sTER", DATA("\1")});
}

RECIPES(png_extensions)
{
    const struct setting s = setting_of(f, "pngext 4", RASTER_GREY, 8);
    scal(s);
    pcal(s);
    others(s);
}
