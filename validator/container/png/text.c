/* tEXt, zTXt and iTXt (PNG 11.3.3). */
#include "container/png/inflated_payload.h"
#include "container/png/string_fields.h"
#include "core/text_scan.h"
#include "metadata/xmp.h"

struct text_kind {
    const char *name;
    bool is_utf8, allows_line_feed;
};

static const struct text_kind latin1_text = {"text", .allows_line_feed = true};
static const struct text_kind utf8_text = {"text", .is_utf8 = true, .allows_line_feed = true};
static const struct text_kind translated_keyword = {"translated_keyword", .is_utf8 = true};

/* A text is either in the file or inflated. */
struct text {
    const struct text_kind *kind;
    struct cursor plain;
    const struct inflated *inflated;
    bool is_xmp;
};

static struct text_scan scan_as(struct text text, const struct text_kind *kind)
{
    struct text_scan scan = {.is_utf8 = kind->is_utf8, .allows_line_feed = kind->allows_line_feed};
    if (text.inflated)
        scan_text(&scan, text.inflated->bytes.data, text.inflated->bytes.size);
    size_t count;
    for (struct cursor in = text.plain; bytes_left(&in); in.offset += count) {
        const uint8_t *bytes = input_span(in.session, in.offset, bytes_left(&in), &count);
        if (!bytes)
            return (struct text_scan){0};
        scan_text(&scan, bytes, count);
    }
    finish_text_scan(&scan);
    return scan;
}

static struct position locate(struct session *session, struct text text, struct text_fault fault)
{
    return text.inflated ? locate_inflated(session, text.inflated, fault.index)
                         : at_byte(text.plain.offset + fault.index);
}

/* The usual source of the bytes 0x80 to 0x9f in a Latin-1 text. */
static const char *encoding_hint(struct text text, struct text_fault control)
{
    if (text.kind->is_utf8 || control.code < 0x80 || scan_as(text, &utf8_text).ill_formed.found)
        return "";
    return "; it looks like UTF-8, but this chunk holds Latin-1";
}

/* Latin-1 above ASCII is hardly ever well-formed UTF-8 too. A control character has the hint. */
static void check_for_utf8(struct session *session, struct text text, struct text_fault control)
{
    if (control.found && control.code >= 0x80)
        return;
    const struct text_scan scan = scan_as(text, &utf8_text);
    if (scan.sequence.lead && !scan.ill_formed.found)
        add_finding(session, RULE_PNG_TEXT_UTF8, locate(session, text, (struct text_fault){0}),
                    "the text is well-formed UTF-8, but this chunk holds Latin-1");
}

static void check_characters(struct session *session, struct text text)
{
    const char *name = text.kind->name;
    const bool is_utf8 = text.kind->is_utf8;
    const struct text_scan scan = scan_as(text, text.kind);
    if (scan.zero.found)
        add_finding(session, is_utf8 ? RULE_PNG_ITXT_NULL : RULE_PNG_TEXT_NULL,
                    locate(session, text, scan.zero), "%s has a zero byte at index %" PRIu64 "%s",
                    name, scan.zero.index,
                    scan.zero.index + 1 == scan.size ? "; it must not have a terminator" : "");
    if (scan.ill_formed.found)
        add_finding(session, RULE_PNG_ITXT_UTF8, locate(session, text, scan.ill_formed),
                    "%s is not UTF-8: the byte 0x%02" PRIx32 " at index %" PRIu64
                    " starts no well-formed character",
                    name, scan.ill_formed.code, scan.ill_formed.index);
    if (scan.control.found)
        add_finding(session,
                    is_utf8 ? RULE_PNG_ITXT_CONTROL_CHARACTER : RULE_PNG_TEXT_CONTROL_CHARACTER,
                    locate(session, text, scan.control),
                    "%s has the control character U+%04" PRIX32 " at index %" PRIu64 "%s", name,
                    scan.control.code, scan.control.index, encoding_hint(text, scan.control));
    if (!is_utf8 && !text.is_xmp)
        check_for_utf8(session, text, scan.control);
}

/* PNG 11.3.3.1. A second packet is reported here (XMP Part 3, 1.1.5). */
static bool check_for_xmp(struct png_walk *walk, const struct cursor *keyword)
{
    static const char wanted[] = "XML:com.adobe.xmp";
    const size_t size = sizeof wanted - 1;
    const uint8_t *bytes =
        bytes_left(keyword) == size ? input_view(walk->session, keyword->offset, size) : NULL;
    if (!bytes || memcmp(bytes, wanted, size) != 0)
        return false;
    if (walk->has_xmp)
        add_finding(walk->session, RULE_XMP_REPEATED, at_bytes(keyword->offset, size),
                    "an earlier chunk holds an XMP packet too");
    walk->has_xmp = true;
    return true;
}

static void check_packet(struct payload *packet, const struct text_kind *kind)
{
    if (!kind->is_utf8)
        note_habit(packet, 0, "a Latin-1 chunk in place of iTXt");
    check_xmp(packet, kind->is_utf8 ? XMP_IN_UTF8_TEXT : XMP_IN_TEXT);
}

static void check_plain_text(const struct cursor *in, const struct text_kind *kind, bool is_xmp)
{
    trace_string(in, kind->name);
    check_characters(in->session, (struct text){kind, .plain = *in, .is_xmp = is_xmp});
    struct payload packet;
    if (is_xmp && load_payload(in->session, in->offset, bytes_left(in), &packet)) {
        check_packet(&packet, kind);
        unload_payload(&packet);
    }
}

static void check_compressed_text(struct cursor *in, const struct text_kind *kind,
                                  enum rule trailing_rule, bool is_xmp)
{
    const struct position start = at_byte(in->offset);
    struct inflated inflated;
    if (inflate_rest(in, trailing_rule, &inflated)) {
        const struct buffer *text = &inflated.bytes;
        trace_text(in->session, PIXVET_TRACE_CHUNKS, start, kind->name, text->data, text->size);
        check_characters(in->session, (struct text){kind, .inflated = &inflated, .is_xmp = is_xmp});
        struct payload packet = inflated_payload(in->session, &inflated);
        if (is_xmp)
            check_packet(&packet, kind);
    }
    release(in->session, inflated.bytes.data);
}

/* PNG 11.3.3.2. */
void check_tEXt(struct png_walk *walk, struct cursor *in)
{
    struct cursor keyword;
    if (read_keyword(in, "keyword", RULE_PNG_KEYWORD, &keyword))
        check_plain_text(in, &latin1_text, check_for_xmp(walk, &keyword));
    else
        report_early_end(walk, RULE_PNG_TEXT_LAYOUT, "the zero byte after its keyword");
}

/* PNG 11.3.3.3. */
void check_zTXt(struct png_walk *walk, struct cursor *in)
{
    struct cursor keyword;
    if (!read_keyword(in, "keyword", RULE_PNG_KEYWORD, &keyword) || bytes_left(in) == 0)
        report_early_end(walk, RULE_PNG_ZTXT_LAYOUT, "its compression method");
    else if (!read_byte_in_range(in, "compression_method", 0, 0, RULE_PNG_ZTXT_COMPRESSION_METHOD)
                  .value)
        check_compressed_text(in, &latin1_text, RULE_PNG_ZTXT_TRAILING_BYTES,
                              check_for_xmp(walk, &keyword));
}

static void check_language_tag(struct cursor tag)
{
    char quoted[QUOTE_SIZE];
    if (!is_language_tag(tag))
        add_finding(tag.session, RULE_PNG_ITXT_LANGUAGE_TAG, at_byte(tag.offset),
                    "'%s' is not a well-formed language tag", quote_string(&tag, quoted));
    else if (has_long_language(tag))
        add_finding(tag.session, RULE_PNG_ITXT_LANGUAGE_UNREGISTERED, at_byte(tag.offset),
                    "'%s' names no registered language; those have two or three letters",
                    quote_string(&tag, quoted));
}

/* PNG 11.3.3.1: a packet is best left uncompressed, with no language and no translation. */
static void check_xmp_fields(struct field flag, struct cursor tag, struct cursor translation)
{
    const struct cursor filled = bytes_left(&tag) ? tag : translation;
    if (flag.value == 1)
        add_finding(tag.session, RULE_XMP_ITXT_FIELDS, flag.at, "the XMP packet is compressed");
    else if (bytes_left(&filled))
        add_finding(tag.session, RULE_XMP_ITXT_FIELDS, at_bytes(filled.offset, bytes_left(&filled)),
                    "the XMP packet has a %s",
                    bytes_left(&tag) ? "language tag" : "translated keyword");
}

static bool check_language_fields(struct png_walk *walk, struct cursor *in, struct field flag,
                                  bool is_xmp)
{
    struct cursor tag, translation;
    if (!read_string(in, "language_tag", &tag)) {
        report_early_end(walk, RULE_PNG_ITXT_LAYOUT, "the zero byte after its language tag");
        return false;
    }
    if (!read_string(in, translated_keyword.name, &translation)) {
        report_early_end(walk, RULE_PNG_ITXT_LAYOUT, "the zero byte after its translated keyword");
        return false;
    }
    if (bytes_left(&tag))
        check_language_tag(tag);
    check_characters(in->session, (struct text){&translated_keyword, .plain = translation});
    if (is_xmp)
        check_xmp_fields(flag, tag, translation);
    return true;
}

/* PNG 11.3.3.4. */
void check_iTXt(struct png_walk *walk, struct cursor *in)
{
    struct cursor keyword;
    if (!read_keyword(in, "keyword", RULE_PNG_KEYWORD, &keyword) || bytes_left(in) < 2) {
        report_early_end(walk, RULE_PNG_ITXT_LAYOUT, "its compression flag and method");
        return;
    }
    const struct field flag =
        read_byte_in_range(in, "compression_flag", 0, 1, RULE_PNG_ITXT_COMPRESSION_FLAG);
    const struct field method =
        read_byte_in_range(in, "compression_method", 0, 0, RULE_PNG_ITXT_COMPRESSION_METHOD);
    const bool is_xmp = check_for_xmp(walk, &keyword);
    if (!check_language_fields(walk, in, flag, is_xmp))
        return;

    if (flag.value == 0)
        check_plain_text(in, &utf8_text, is_xmp);
    else if (flag.value == 1 && bytes_left(in) == 0)
        add_finding(in->session, RULE_PNG_ITXT_EMPTY_STREAM, flag.at,
                    "compression_flag is 1, but no compressed text follows");
    else if (flag.value == 1 && method.value == 0)
        check_compressed_text(in, &utf8_text, RULE_PNG_ITXT_TRAILING_BYTES, is_xmp);
}
