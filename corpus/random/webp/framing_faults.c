/* RFC 9649 2.2 to 2.4: the file header, the frame around each chunk, and the end of the file. */
#include <string.h>

#include "corpus/random/edits.h"
#include "corpus/random/webp/faults.h"
#include "corpus/random/webp/layout.h"

enum {
    AT_FORM_TYPE = 8,
    VP8X_FIELDS = 10,
    /* The last bytes of a lossy frame may be a flush that no decoder needs. */
    LOSSY_FLUSH = 8,
};

static size_t end_of_data(const struct draft *draft, const struct chunk *chunk)
{
    return chunk->offset + CHUNK_HEADER + buf_le(draft->bytes, chunk->offset + AT_SIZE, 4);
}

/* Where its chunks break off, an animation may have had more frames. */
static void doubt_animation(struct draft *draft)
{
    if (draft->images->frame != UNSTATED)
        draft->file->trust = RANDOM_UNSAID;
}

/* False if a cut at `end` could pass for another fault, or leaves it open what is lost. */
static bool lose_chunks_past(struct draft *draft, const struct outline *list, size_t end)
{
    bool is_plain = true;
    for (size_t i = 0; i < list->count; i++) {
        const struct chunk *chunk = list->at[i];
        const size_t data_end = end_of_data(draft, chunk);
        if (data_end > end && is_bitstream_chunk(chunk))
            lose_image(draft, chunk->image);
        is_plain &= lose_chunks_past(draft, &chunk->inner, end);
        is_plain &= !(is_of_type(chunk, "VP8 ") && data_end > end && data_end - end <= LOSSY_FLUSH);
    }
    return is_plain;
}

static bool starts_before(const struct draft *draft, const char *type, size_t offset)
{
    const struct chunk *chunk = outline_first(&draft->chunks, type);
    return chunk && chunk->offset < offset;
}

/* Whether a byte that continues a character of UTF-8 follows one that starts none. */
static bool is_plainly_binary(const struct buf *file, size_t size)
{
    for (size_t i = 1; i < size; i++)
        if (file->data[i - 1] < 0x80 && file->data[i] >> 6 == 2)
            return true;
    return false;
}

static bool cut_file(struct draft *draft, struct chunk *chunk)
{
    struct dice *dice = draft->dice;
    struct buf *file = write_webp_draft(draft);
    const uint32_t start = (uint32_t)chunk->offset, end = (uint32_t)end_of_data(draft, chunk);
    uint32_t size = chance(dice, 2) ? start + roll(dice, 26) : roll_between(dice, start, end);
    if (chance(dice, 4))
        size = 1 + roll(dice, RIFF_FILE_HEADER);
    /* The loss of a few bytes looks like converted line endings, and of 8 like a wrong File Size.
     */
    if (size + CHUNK_HEADER + file->size / 8192 >= file->size ||
        !lose_chunks_past(draft, &draft->chunks, size))
        return false;
    /* If all that is left reads as text, the rest might have been dropped as malformed. */
    if (size > RIFF_FILE_HEADER + 2 * CHUNK_HEADER + VP8X_FIELDS && !is_plainly_binary(file, size))
        return false;
    buf_truncate(file, size);
    /* Metadata usually comes last, so a cut after it is not taken to cost frames. */
    if (draft->first_lost_frame == INT64_MAX || starts_before(draft, "EXIF", size) ||
        starts_before(draft, "XMP ", size))
        doubt_animation(draft);
    return expect_fault(draft, file, size < AT_SIZE ? 0 : size);
}

/* A file that is not as long as it says may by chance look as if its line ends were converted. */
static void doubt_line_ends(struct draft *draft)
{
    if (memchr(draft->bytes->data, '\n', draft->bytes->size))
        draft->file->trust = RANDOM_UNSAID;
}

static bool set_file_size(struct draft *draft, size_t size)
{
    doubt_line_ends(draft);
    if (size <= UINT32_MAX - 9)
        mention_number(draft, draft->bytes->size - CHUNK_HEADER);
    return expect_fault(draft, with_size(size, draft->bytes), AT_SIZE);
}

/* Too small, so that it ends within the first image, or even within the header. */
static bool shrink_file_size(struct draft *draft, struct chunk *chunk)
{
    write_webp_draft(draft);
    const uint32_t most = (uint32_t)(chunk->offset + chunk->data->size - 2) / 2;
    return chunk->image == draft->images &&
           set_file_size(draft, (size_t)2 * roll_between(draft->dice, 0, most));
}

/* A larger size in an extended file would mean that it was cut between two chunks. */
static bool grow_file_size(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    const uint32_t size = (uint32_t)write_webp_draft(draft)->size;
    if (outline_first(&draft->chunks, "VP8X"))
        return set_file_size(draft, size);
    return set_file_size(draft, roll_between(draft->dice, size - CHUNK_HEADER + 2, UINT32_MAX - 9));
}

static bool make_file_size_odd(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    const size_t size = write_webp_draft(draft)->size - CHUNK_HEADER;
    return set_file_size(draft, chance(draft->dice, 2) ? size + 1 : size - 1);
}

static bool make_file_size_huge(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    write_webp_draft(draft);
    return set_file_size(draft, roll_between(draft->dice, UINT32_MAX - 8, UINT32_MAX));
}

static bool add_trailer(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    const size_t size = write_webp_draft(draft)->size;
    add_trailing_bytes(draft, draft->bytes);
    doubt_line_ends(draft);
    mention_number(draft, draft->bytes->size - size);
    return true;
}

static bool put_bytes_first(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_leading_bytes(draft, write_webp_draft(draft));
}

/* To the file's own list of chunks, or to that of one of its frames. */
static struct chunk *append_unknown(struct draft *draft)
{
    struct chunk *frame = outline_any(&draft->chunks, "ANMF", draft->dice);
    struct outline *list = frame && chance(draft->dice, 2) ? &frame->inner : &draft->chunks;
    /* A lossy stream shows no end of its own, so one that is followed by no chunk is in doubt. */
    if (draft->file->is_lossy)
        draft->file->trust = RANDOM_UNSAID;
    doubt_animation(draft);
    return outline_append(list, unknown_riff_chunk(draft));
}

/* The chunk is the last of its list. Its size then passes the end of that list. */
static void overrun(struct draft *draft, const struct chunk *chunk, bool is_header_blamed)
{
    struct buf *file = write_webp_draft(draft);
    const uint32_t room = (uint32_t)(chunk->data->size + chunk->data->size % 2);
    buf_set_le(file, chunk->offset + AT_SIZE, 4, roll_between(draft->dice, room + 1, UINT32_MAX));
    mention_number(draft, room + (is_header_blamed ? CHUNK_HEADER : 0));
}

static bool add_overrunning_chunk(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *chunk = append_unknown(draft);
    expect_in_header(draft, chunk, AT_SIZE);
    overrun(draft, chunk, false);
    return true;
}

/* Its content is whole, and so is not blamed. */
static bool overrun_last_chunk(struct draft *draft, struct chunk *chunk)
{
    if (outline_index(chunk) + 1 < chunk->list->count)
        return false;
    doubt_animation(draft);
    if (chunk->image && chunk->data->size % 2 == 1) /* The padding byte joins its stream. */
        draft->file->trust = RANDOM_UNSAID;
    expect_in_header(draft, chunk, AT_SIZE);
    overrun(draft, chunk, false);
    return true;
}

static bool add_stray_bytes(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *stray = append_unknown(draft);
    expect_in_header(draft, stray, 0);
    if (chance(draft->dice, 2)) {
        stray->is_bare = true;
        buf_resize(stray->data, 2 + (size_t)2 * roll(draft->dice, 3), draft->bulk);
    } else {
        stray->type[1] = (char)roll_outside(draft->dice, ' ', '~', 255);
        overrun(draft, stray, true);
    }
    return true;
}

static bool add_chunk_with_byte(struct draft *draft, uint32_t byte)
{
    struct chunk *chunk = unknown_riff_chunk(draft);
    chunk->type[roll(draft->dice, 4)] = (char)byte;
    return expect_in_header(draft, insert_roaming_chunk(draft, chunk), 0);
}

static bool add_high_fourcc(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_chunk_with_byte(draft, roll_between(draft->dice, 0x80, 0xff));
}

static bool add_control_fourcc(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    return add_chunk_with_byte(draft,
                               chance(draft->dice, 3) ? 0x7f : roll_between(draft->dice, 0, 0x1f));
}

/* They read as a row of empty chunks, which is one finding. */
static bool add_zeros(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    struct chunk *zeros = outline_chunk("none", buf_new(draft->pool));
    zeros->is_bare = true;
    put_fill(zeros->data, 0, (size_t)CHUNK_HEADER * roll_between(draft->dice, 1, 9));
    return expect_in_header(draft, insert_roaming_chunk(draft, zeros), 0);
}

static bool has_padding(const struct chunk *chunk)
{
    return chunk->data->size % 2 == 1;
}

/* After an unknown type, the next byte could as well be padding that is not zero. */
static bool drop_padding(struct draft *draft, struct chunk *chunk)
{
    const size_t next = outline_index(chunk) + 1;
    if (next < chunk->list->count && !chunk->list->at[next]->image)
        return false;
    chunk->is_unpadded = true;
    expect_in_data(draft, chunk, chunk->data->size, 0);
    /* File Size may count the byte that was not written. */
    if (chunk->list == &draft->chunks && chance(draft->dice, 2)) {
        struct buf *file = write_webp_draft(draft);
        with_size(file->size + 1 - CHUNK_HEADER, file);
        doubt_line_ends(draft);
    }
    return has_padding(chunk);
}

static bool spoil_padding(struct draft *draft, struct chunk *chunk)
{
    if (!has_padding(chunk))
        return false;
    expect_in_data(draft, chunk, chunk->data->size, 0);
    struct buf *file = write_webp_draft(draft);
    const unsigned byte = roll_between(draft->dice, 1, 255);
    file->data[end_of_data(draft, chunk)] = (uint8_t)byte;
    mention(draft, pool_printf(draft->pool, "0x%02x", byte));
    return true;
}

static bool move_form_type(struct draft *draft, struct chunk *unused)
{
    (void)unused;
    const struct buf *sound = write_webp_draft(draft);
    struct buf *file = draft->bytes = buf_of(draft->pool, sound->data, AT_FORM_TYPE);
    expect_fault(draft, file, AT_FORM_TYPE);
    put_fill(file, 0, roll_between(draft->dice, 1, 8));
    put_slice(file, sound, AT_FORM_TYPE, sound->size - AT_FORM_TYPE);
    /* With line feeds, the surplus could be the carriage returns that were put before them. */
    return !memchr(sound->data, '\n', RIFF_FILE_HEADER);
}

static const struct fault rows[] = {
    AN_ERROR("file/webp-empty", replace_whole_file, NULL, .cost = LOSES_ALL),
    AN_ERROR("file/webp-unrecognized", replace_whole_file, NULL, .cost = LOSES_ALL,
             .field = {.size = 1}),
    AN_ERROR("riff/truncated", cut_file, NULL, .shares = 3),
    AN_ERROR("riff/truncated", cut_file, NULL, ANIMATED),
    AN_ERROR("riff/size", shrink_file_size, "VP8L VP8 "),
    AN_ERROR("riff/size", grow_file_size, NULL),
    AN_ERROR("riff/size-odd", make_file_size_odd, NULL),
    AN_ERROR("riff/size-limit", make_file_size_huge, NULL),
    A_WARNING("riff/trailing-data", add_trailer, NULL),
    AN_ERROR("riff/chunk-size", add_overrunning_chunk, NULL, EXTENDED),
    AN_ERROR("riff/chunk-size", overrun_last_chunk, "VP8L VP8L EXIF XMP "),
    AN_ERROR("riff/stray-bytes", add_stray_bytes, NULL, .shares = 2),
    AN_ERROR("riff/fourcc", add_high_fourcc, NULL),
    A_WARNING("riff/fourcc-control", add_control_fourcc, NULL),
    A_WARNING("riff/fourcc-control", add_zeros, NULL),
    AN_ERROR("riff/pad-missing", drop_padding, NULL, .shares = 2),
    AN_ERROR("riff/pad-nonzero", spoil_padding, NULL, .shares = 2),
    AN_ERROR("file/webp-leading-bytes", put_bytes_first, NULL, .cost = LOSES_ALL),
    AN_ERROR("riff/form-type", move_form_type, NULL, .cost = LOSES_ALL),
};

FAULT_TABLE(webp_framing_faults, rows);
