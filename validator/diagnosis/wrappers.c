/* Images that are still inside what carried them. */
#include <inttypes.h>

#include "core/file_name.h"
#include "core/report.h"
#include "diagnosis/mishaps.h"
#include "diagnosis/suspicions.h"
#include "framing/riff.h"
#include "framing/signatures.h"

enum {
    DIGITS_KEPT = 64, /* enough for a dump's first address, and a signature after it */
    NUMBERS_READ = 4,
};

static int hex_value(uint8_t byte)
{
    if (is_ascii_digit(byte))
        return byte - '0';
    return ascii_lower(byte) >= 'a' && ascii_lower(byte) <= 'f' ? ascii_lower(byte) - 'a' + 10 : -1;
}

static bool contains(struct bytes text, const char *lower_case)
{
    for (size_t i = 0; i < text.size; i++)
        if (has_at_any_case(text, i, lower_case))
            return true;
    return false;
}

/* Plain digits, \x89, 0x89 and the dumps of xxd and od alike: all but the digits is left out. */
static bool is_hex_image(struct bytes text)
{
    uint8_t digits[DIGITS_KEPT];
    size_t count = 0;
    for (size_t i = 0; i < text.size && count < sizeof digits; i++)
        if (hex_value(text.data[i]) >= 0 && !has_at_any_case(text, i, "0x"))
            digits[count++] = text.data[i];
    const struct bytes kept = {digits, count};
    return contains(kept, "89504e470d0a") ||
           (contains(kept, "52494646") && contains(kept, "57454250"));
}

/* [137, 80, ...], with signed bytes as Java has them, or with indices as in {"0":137,"1":80}. */
static bool is_list_of_bytes(struct bytes text)
{
    uint8_t values[NUMBERS_READ];
    size_t count = 0;
    for (size_t i = 0; i < text.size && count < NUMBERS_READ; i++) {
        if (!is_ascii_digit(text.data[i]))
            continue;
        const uint8_t before = i > 0 ? text.data[i - 1] : ' ';
        unsigned value = 0;
        for (; i < text.size && is_ascii_digit(text.data[i]); i++)
            value = (value * 10 + (unsigned)(text.data[i] - '0')) % 1000;
        if (before != '"' && !is_ascii_letter(before))
            values[count++] = (uint8_t)(before == '-' ? 256 - value : value);
    }
    const struct bytes start = {values, count};
    return HAS_AT(start, 0, "\x89PNG") || HAS_AT(start, 0, "RIFF");
}

static bool is_base64_image(struct bytes text, size_t index)
{
    return HAS_AT(text, index, "iVBORw0KGg") || HAS_AT(text, index, "UklGR");
}

static bool quotes_base64_image(struct bytes text)
{
    if (!HAS_AT(text, 0, "{") && !HAS_AT(text, 0, "[") && !HAS_AT(text, 0, "\"") &&
        !HAS_AT(text, 0, "b'"))
        return false;
    for (size_t i = 1; i < text.size; i++)
        if (strchr("\"',", text.data[i - 1]) && is_base64_image(text, i))
            return true;
    return false;
}

const struct text_wrapping *find_text_wrapping(struct bytes text)
{
    static const struct text_wrapping data_url = {
        "data-url", "a data: URL that was never decoded",
        "the image is in there: 'pixvet fix' unwraps it, or decode the base64 after the comma"};
    static const struct text_wrapping base64 = {
        "base64", "base64 text that was never decoded",
        "the image is in there: 'pixvet fix' unwraps it, or decode it with 'base64 -d'"};
    static const struct text_wrapping quoted = {
        "base64", "an image as base64 text in quotes, as JSON holds it",
        "the image is in there: take the quoted text, and decode it with 'base64 -d'"};
    static const struct text_wrapping hex = {
        "hex-text", "an image written out as hexadecimal text",
        "the image is in there: decode the digits, as 'xxd -r -p' does; the program that saved it "
        "should write bytes"};
    static const struct text_wrapping numbers = {
        "number-list", "an image written out as a list of numbers",
        "the image is in there: each number is one byte; the program that saved it should write "
        "the buffer itself, not its JSON or text form"};
    static const struct text_wrapping escaped = {
        "escaped-text", "an image written out as a string with escapes, such as Python's b'...'",
        "the image is in there: evaluate the string; the program that saved it should write the "
        "bytes to a file opened in binary mode"};

    if (HAS_AT(text, 0, "data:image/") || HAS_AT(text, 0, "data:application/octet-stream;base64"))
        return &data_url;
    if (is_base64_image(text, 0))
        return &base64;
    if (HAS_AT(text, 0, "<"))
        return NULL;
    if (quotes_base64_image(text))
        return &quoted;
    if (HAS_AT(text, 0, "b'\\x89PNG") || HAS_AT(text, 0, "b'RIFF") || HAS_AT(text, 0, "b\"RIFF") ||
        HAS_AT(text, 0, "b\"\\x89PNG") || HAS_AT(text, 0, "\"\\u0089PNG"))
        return &escaped;
    if (is_list_of_bytes(text))
        return &numbers;
    return is_hex_image(text) ? &hex : NULL;
}

/* RFC 9112 7.1: a size in hexadecimal, on a line of its own, comes before each piece. */
static bool starts_with_chunk_size(struct bytes head)
{
    size_t length = 0;
    while (length < head.size && length < 8 && hex_value(head.data[length]) >= 0)
        length++;
    const size_t data = length + (HAS_AT(head, length, "\r\n") ? 2 : 1);
    return length > 0 && HAS_AT(head, data - 1, "\n") &&
           (HAS_AT(head, data, "\x89PNG") || HAS_AT(head, data, "RIFF"));
}

/* What "data:image/" becomes in a base64 decoder that skips the colon. */
#define DECODED_DATA_URL "\x75\xab\x5a\x8a\x66\xa0\x7b"

static struct suspicion suspect_zeroed_start(struct session *session)
{
    const uint64_t size = session->input.size;
    if (start_of_run(session, size, 0) == 0)
        return placed(suspect("zeroed-file",
                              "nothing of the image is in this file; restore it from a backup, or "
                              "fetch it again",
                              "every byte is zero: the file got its size but never its content, "
                              "as after a crash or a download that did not start"),
                      0, size);
    /* With its first sectors gone, only its name says that the file was an image. */
    return format_promised_by(session->input.name) != PIXVET_FORMAT_UNKNOWN
               ? suspect_blank_sectors(session, (struct range){0, 1})
               : NO_SUSPICION;
}

/* Whether all is text up to a signature, or as far as the head goes. */
static bool starts_with_text(struct bytes head)
{
    size_t length = 0;
    while (length < head.size && !HAS_AT(head, length, PNG_SIGNATURE) &&
           !HAS_AT(head, length, "RIFF"))
        length++;
    const struct bytes text = {head.data, length};
    return length > 0 && looks_like_text(text) && looks_like_utf8(text);
}

static struct suspicion suspect_leading_bytes(struct session *session, struct bytes head)
{
    const enum rule png = RULE_FILE_PNG_LEADING_BYTES, webp = RULE_FILE_WEBP_LEADING_BYTES;
    if (!times_found(session, png) && !times_found(session, webp))
        return NO_SUSPICION;
    /* The first attempt may have ended within the signature. */
    for (size_t count = 1; count < RIFF_HEADER_SIZE; count++)
        if ((HAS_AT(head, count, PNG_SIGNATURE) || HAS_AT(head, count, "RIFF")) &&
            has_at(head, count, (struct bytes){head.data, count}))
            return explaining_all(suspect_restart(session, count));
    if (starts_with_chunk_size(head))
        return explaining_all(
            suspect("http-chunked",
                    "fetch it with a client that understands HTTP, such as curl; removing only the "
                    "first line would leave the other sizes inside the image",
                    "the sizes of HTTP's chunked transfer are still in the file, between the "
                    "pieces of the image"));
    if ((HAS_AT(head, 0, "--") || HAS_AT(head, 0, "\r\n--") || HAS_AT(head, 0, "\n--")) &&
        contains(head, "content-disposition:"))
        return EXPLAINING(suspect("form-upload",
                                  "the image is in there: 'pixvet fix' unwraps it; the server "
                                  "should parse the form, or the client send the bare file",
                                  "the file is the whole body of a form upload, with the image "
                                  "between its boundary lines"),
                          png, webp, RULE_PNG_DATA_AFTER_IEND);
    if (HAS_AT(head, 0, "HTTP/") && contains(head, "transfer-encoding: chunked") &&
        times_found(session, RULE_PNG_CHUNK_LENGTH))
        return explaining_all(suspect("http-chunked",
                                      "fetch it with a client that understands HTTP, such as curl",
                                      "the file is a raw HTTP response, with its headers and the "
                                      "sizes of its chunked transfer"));
    if (HAS_AT(head, 0, "HTTP/"))
        return EXPLAINING(suspect("http-headers",
                                  "the image follows the first empty line; save the body alone, "
                                  "for example without curl's -i",
                                  "the headers of the HTTP response were saved with the image"),
                          png, webp);
    if (!starts_with_text(head))
        return NO_SUSPICION;
    return EXPLAINING(suspect("leading-text",
                              "the image follows it, so a copy from its first byte on may be "
                              "whole; stop the script that serves it from printing anything first",
                              "text comes before the image: a script probably printed it first"),
                      png, webp);
}

struct suspicion suspect_wrapper(struct session *session)
{
    const struct bytes head = input_head(session, 0, INPUT_VIEW_MAX);
    if (session->input.size == 0)
        return explaining_all(
            suspect("empty", "fetch, copy or export the image again",
                    "the file is empty: a download, copy or export failed before its first byte"));
    if (HAS_AT(head, 0, DECODED_DATA_URL))
        return explaining_all(
            suspect("misdecoded-data-url",
                    "decode only what follows the comma of the URL; keep this file if the URL is "
                    "gone, since it still holds the image's bits",
                    "a data: URL was decoded as base64 together with its 'data:image/...' prefix"));
    if (HAS_AT(head, 0, "\0"))
        return explaining_all(suspect_zeroed_start(session));
    return suspect_leading_bytes(session, head);
}
