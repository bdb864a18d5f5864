/* An XMP packet: PNG and WebP agree on it, and expat agrees on whether it is well-formed. */
#include <expat.h>

#include "fuzz-targets/harnesses/payload_twins.h"

struct opinion {
    XML_Parser parser;
    bool has_bad_version;
    bool stopped_at_new_name; /* expat has the shorter list of name characters of XML's Fourth
                                 Edition */
    bool is_well_formed;
};

static void on_doctype(void *user, const XML_Char *name, const XML_Char *system,
                       const XML_Char *public, int subset)
{
    struct opinion *opinion = user;
    (void)name, (void)system, (void)public, (void)subset;
    XML_StopParser(opinion->parser, XML_FALSE);
}

/* expat takes any version, where XML 1.0 has "1." and digits. */
static void on_declaration(void *user, const XML_Char *version, const XML_Char *encoding,
                           int standalone)
{
    (void)encoding, (void)standalone;
    ((struct opinion *)user)->has_bad_version = strncmp(version, "1.", 2) != 0 || !version[2] ||
                                                version[2 + strspn(version + 2, "0123456789")];
}

static struct opinion ask_expat(const uint8_t *data, size_t size)
{
    /* No namespace can hold this separator. */
    struct opinion opinion = {.parser = XML_ParserCreateNS("UTF-8", '\1')};
    require(opinion.parser, "expat has no memory");
    XML_SetUserData(opinion.parser, &opinion);
    XML_SetStartDoctypeDeclHandler(opinion.parser, on_doctype);
    XML_SetXmlDeclHandler(opinion.parser, on_declaration);
    const bool parsed =
        XML_Parse(opinion.parser, (const char *)data, (int)size, XML_TRUE) == XML_STATUS_OK;
    const size_t index = (size_t)XML_GetCurrentByteIndex(opinion.parser);
    opinion.stopped_at_new_name = XML_GetErrorCode(opinion.parser) == XML_ERROR_INVALID_TOKEN &&
                                  index < size && data[index] >= 0x80;
    opinion.is_well_formed = parsed && !opinion.has_bad_version;
    XML_ParserFree(opinion.parser);
    return opinion;
}

/*
 * Whether expat takes every character above ASCII as text, and so objects to one only in a name.
 * Otherwise the excuse would cover bad UTF-8 and forbidden characters too.
 */
static bool is_legal_text(struct pool *pool, const uint8_t *data, size_t size)
{
    struct buf *text = BYTES(pool, "<a>");
    for (size_t i = 0; i < size; i++)
        put_u8(text, data[i] < 0x80 ? 'a' : data[i]);
    put_text(text, "</a>");
    return ask_expat(text->data, text->size).is_well_formed;
}

static void compare_with_expat(struct pool *pool, const struct pixvet_report *report,
                               const uint8_t *data, size_t size)
{
    while (size && data[size - 1] == 0)
        size--;
    const struct opinion expat = ask_expat(data, size);
    const bool is_refused = has_finding(report, "xmp/syntax") ||
                            has_finding(report, "xmp/encoding") ||
                            has_finding(report, "webp/xmp-content");
    if (is_refused || has_finding(report, "xmp/doctype"))
        require(!expat.is_well_formed, "expat accepts a packet that we call malformed");
    else
        require(expat.is_well_formed ||
                    (expat.stopped_at_new_name && is_legal_text(pool, data, size)),
                "expat refuses a packet that we call well-formed");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct pool pool = {0};
    const struct buf *packet = buf_of(&pool, data, size);
    const struct pixvet_report *webp = check_in_webp(PAYLOAD_XMP, packet);
    require_one_note_at_most(webp);
    /* Both readers take these for signs of UTF-16 or UTF-32, which ours does not read. */
    const bool may_be_wide = size >= 2 && (data[0] >= 0xfe || !data[0] || !data[1]);
    if (!may_be_wide)
        compare_with_expat(&pool, webp, data, size);

    struct buf *chunk = BYTES(&pool, "XML:com.adobe.xmp\0\0\0\0\0");
    put_buf(chunk, packet);
    const struct pixvet_report *png = check_in_png("iTXt", chunk);
    if (png->verdict == PIXVET_VALID && !has_finding(webp, "webp/xmp-content")) {
        require_messages_in(png, webp, "png/itxt-control-character");
        require_messages_in(webp, png, "");
    }
    pixvet_report_free(png);
    pixvet_report_free(webp);
    pool_release(&pool);
    return 0;
}
