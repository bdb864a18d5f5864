#include "diagnosis/stand_in.h"

#include <stdio.h>

#include "core/catalogue.h"

static const struct {
    enum rule png, webp;
    const char *kind;
} kinds[] = {
    {RULE_FILE_PNG_LINE_ENDINGS, RULE_RIFF_LINE_ENDINGS, "line-endings"},
    {RULE_FILE_PNG_TEXT_ENCODING, RULE_RIFF_TEXT_ENCODING, "text-encoding"},
    {RULE_FILE_PNG_HIGH_BIT, RULE_RIFF_HIGH_BIT, "high-bit"},
    {RULE_FILE_PNG_HTML_PAGE, RULE_FILE_WEBP_HTML_PAGE, "web-page"},
    {RULE_FILE_PNG_LFS_POINTER, RULE_FILE_WEBP_LFS_POINTER, "lfs-pointer"},
    {RULE_FILE_PNG_SYMLINK_TEXT, RULE_FILE_WEBP_SYMLINK_TEXT, "symlink-text"},
    {RULE_FILE_PNG_OTHER_FORMAT, RULE_FILE_WEBP_OTHER_FORMAT, "other-format"},
};

struct stand_in make_stand_in(enum rule rule, enum pixvet_format format, uint64_t offset,
                              const char *wording, ...)
{
    struct stand_in made = {.found = true, .rule = rule, .format = format, .at = at_byte(offset)};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        if (rule == kinds[i].png || rule == kinds[i].webp)
            made.kind = kinds[i].kind;
    made.help = catalogue_rules[rule].remedy;
    va_list arguments;
    va_start(arguments, wording);
    vsnprintf(made.message, sizeof made.message, wording, arguments);
    va_end(arguments);
    return made;
}
