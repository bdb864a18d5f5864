/* Mending tEXt, zTXt and iTXt (PNG 11.3.3), and the names in iCCP and sPLT. */
#include "core/text_scan.h"
#include "repair/menders.h"
#include "repair/png_chunks.h"
#include "repair/zlib.h"

enum {
    KEYWORD_MAX = 79
};

struct text {
    const struct png_chunk *chunk;
    bool is_itxt, is_compressed;
    struct bytes keyword;
    struct bytes languages; /* iTXt's tag and translated keyword, with their terminators */
    struct bytes stored;    /* the text as the chunk has it */
    struct buffer content;  /* the same, inflated */
};

/* Splits off a string, and passes its terminator. */
static bool split_string(struct bytes *rest, struct bytes *string)
{
    const uint8_t *end = memchr(rest->data, 0, rest->size);
    if (!end)
        return false;
    *string = (struct bytes){rest->data, (size_t)(end - rest->data)};
    *rest = bytes_after(*rest, string->size + 1);
    return true;
}

static bool take_fields(struct plan *plan, struct text *text)
{
    *text = (struct text){take_sound_chunk(plan), .languages = LITERAL("\0\0")};
    if (!text->chunk || !chunk_is_one_of(text->chunk, "tEXtzTXtiTXt"))
        return false;
    struct bytes rest = chunk_bytes(plan, text->chunk), string;
    text->is_itxt = chunk_is(text->chunk, "iTXt");
    const size_t method_size = text->is_itxt ? 2 : chunk_is(text->chunk, "zTXt");
    if (!split_string(&rest, &text->keyword) || rest.size < method_size ||
        (text->is_itxt && rest.data[0] > 1))
        return false;
    text->is_compressed = text->is_itxt ? rest.data[0] : method_size;
    rest = bytes_after(rest, method_size);
    const uint8_t *languages = rest.data;
    for (unsigned i = 0; text->is_itxt && i < 2; i++) {
        if (!split_string(&rest, &string))
            return false;
        text->languages = (struct bytes){languages, (size_t)(rest.data - languages)};
    }
    text->stored = rest;
    return true;
}

static void put_text(struct plan *plan, const struct text *text)
{
    const struct bytes plain = LITERAL("\0\0\0"), compressed = LITERAL("\0\1\0");
    cut_out_chunk(plan, text->chunk);
    if (text->is_itxt)
        PUT_CHUNK(plan, "iTXt", text->keyword, text->is_compressed ? compressed : plain,
                  text->languages, text->stored);
    else
        PUT_CHUNK(plan, text->chunk->type, text->keyword, {plain.data, 1U + text->is_compressed},
                  text->stored);
}

/* It changes text->content, or the other members; and returns a description, or NULL if it cannot.
 */
typedef const char *text_edit(struct session *session, struct text *text);

static void edit_text(struct plan *plan, text_edit *edit, bool changes_content)
{
    struct session *session = plan->session;
    struct text text;
    if (!take_fields(plan, &text))
        return;
    const bool is_read = text.is_compressed ? adler32_vouches(session, text.stored) &&
                                                  inflate_bytes(session, text.stored, &text.content)
                                            : buffer_append(session, &text.content,
                                                            text.stored.data, text.stored.size);
    const char *description = is_read ? edit(session, &text) : NULL;
    struct buffer stream = {0};
    if (description) {
        if (!text.is_compressed)
            text.stored = bytes_of(text.content);
        else if (changes_content && deflate_bytes(session, bytes_of(text.content), &stream))
            text.stored = bytes_of(stream);
        char keyword[48];
        put_text(plan, &text);
        plan_describe(plan, "%s the text '%s'", description,
                      escape_bytes(keyword, sizeof keyword, text.keyword.data, text.keyword.size));
    }
    release(session, stream.data);
    release(session, text.content.data);
}

static struct text_scan scan_as_utf8(const struct text *text)
{
    struct text_scan scan = {.is_utf8 = true, .allows_line_feed = true};
    scan_text(&scan, bytes_of(text->content).data, text->content.size);
    finish_text_scan(&scan);
    return scan;
}

static const char *edit_type(struct session *session, struct text *text)
{
    (void)session;
    const struct text_scan scan = scan_as_utf8(text);
    text->is_itxt = true;
    return scan.ill_formed.found || scan.control.found || scan.zero.found
               ? NULL
               : "move to iTXt, since it is UTF-8,";
}

static const char *edit_terminator(struct session *session, struct text *text)
{
    (void)session;
    while (text->content.size && text->content.data[text->content.size - 1] == 0)
        text->content.size--;
    return scan_as_utf8(text).zero.found ? NULL : "remove the zero byte that ends";
}

static const char *edit_encoding(struct session *session, struct text *text)
{
    if (!scan_as_utf8(text).ill_formed.found)
        return NULL;
    struct buffer converted = {0};
    for (size_t i = 0; i < text->content.size; i++) {
        const uint8_t byte = text->content.data[i];
        const uint8_t pair[] = {(uint8_t)(0xc0 | byte >> 6), (uint8_t)(0x80 | (byte & 0x3f))};
        buffer_append(session, &converted, byte < 0x80 ? &byte : pair, byte < 0x80 ? 1 : 2);
    }
    release(session, text->content.data);
    text->content = converted;
    return "convert from Latin-1 to UTF-8";
}

static const char *edit_line_ends(struct session *session, struct text *text)
{
    (void)session;
    uint8_t *bytes = text->content.data;
    const size_t size = text->content.size;
    if (!size || !memchr(bytes, '\r', size))
        return NULL;
    text->content.size = 0;
    for (size_t i = 0; i < size; i++)
        if (bytes[i] != '\r' || i + 1 == size || bytes[i + 1] != '\n')
            bytes[text->content.size++] = bytes[i] == '\r' ? '\n' : bytes[i];
    return "end lines with a line feed alone in";
}

static const char *edit_compression(struct session *session, struct text *text)
{
    (void)session;
    const bool was_compressed = text->is_compressed;
    text->is_compressed = false;
    return was_compressed ? "store without compression" : NULL;
}

void move_text_to_itxt(struct plan *plan)
{
    edit_text(plan, edit_type, false);
}

void strip_text_terminator(struct plan *plan)
{
    edit_text(plan, edit_terminator, true);
}

void convert_text_to_utf8(struct plan *plan)
{
    edit_text(plan, edit_encoding, true);
}

void convert_line_ends(struct plan *plan)
{
    edit_text(plan, edit_line_ends, true);
}

void inflate_xmp(struct plan *plan)
{
    edit_text(plan, edit_compression, false);
}

/* The flag and the method mean nothing where there is no stream. */
void clear_itxt_compression(struct plan *plan)
{
    struct text text;
    if (!take_fields(plan, &text) || (text.is_compressed && text.stored.size))
        return;
    text.is_compressed = false;
    put_text(plan, &text);
    plan_describe(plan, "clear the compression fields of an iTXt that has no compressed text");
}

void clear_itxt_language(struct plan *plan)
{
    struct text text;
    if (!take_fields(plan, &text) || text.languages.size == 2)
        return;
    text.languages = (struct bytes)LITERAL("\0\0");
    put_text(plan, &text);
    plan_describe(plan, "drop the language and the translated keyword of an iTXt");
}

/* PNG 11.3.3.1. What is not printable becomes a space, and spare spaces go. */
void tidy_keyword(struct plan *plan)
{
    const struct png_chunk *chunk = take_sound_chunk(plan);
    struct bytes rest = chunk ? chunk_bytes(plan, chunk) : NO_BYTES, old;
    if (!chunk || !split_string(&rest, &old))
        return;
    uint8_t tidied[KEYWORD_MAX];
    size_t size = 0;
    for (size_t i = 0; i < old.size && size < KEYWORD_MAX; i++) {
        if ((old.data[i] > ' ' && old.data[i] <= '~') || old.data[i] >= 0xa1)
            tidied[size++] = old.data[i];
        else if (size && tidied[size - 1] != ' ')
            tidied[size++] = ' ';
    }
    size -= size && tidied[size - 1] == ' ';
    const struct bytes name =
        size ? (struct bytes){tidied, size} : (struct bytes)LITERAL("Unnamed");
    char quoted[96];
    splice_chunk(plan, chunk, 0, old.size, name);
    plan_describe(plan, "change the name in %s to '%s'", name_of_chunk(chunk).text,
                  escape_bytes(quoted, sizeof quoted, name.data, name.size));
}
