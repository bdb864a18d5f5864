#include "fuzz-targets/oracles/scenes.h"

static bool is_riff(const struct scene *scene)
{
    return scene->file[0] == 'R';
}

typedef bool step_fn(const uint8_t *file, size_t size, struct plain_chunk *chunk);

static struct plain_chunk chunk_around(const struct scene *scene, step_fn *step)
{
    static const uint8_t nothing[4];
    struct plain_chunk chunk = {.end = is_riff(scene) ? FIRST_RIFF_CHUNK : FIRST_PNG_CHUNK};
    struct plain_chunk found = {scene->offset, scene->offset, nothing, nothing, 0};
    while (step(scene->file, scene->size, &chunk) && chunk.start <= scene->offset)
        if (scene->offset < chunk.end)
            found = chunk;
    return found;
}

struct scene scene_at(const uint8_t *file, size_t size, int64_t offset)
{
    struct scene scene = {file, size, offset == PIXVET_NONE ? size : (size_t)offset, .chunk = {0}};
    scene.outer = chunk_around(&scene, is_riff(&scene) ? step_riff : step_png);
    scene.chunk = is_riff(&scene) ? chunk_around(&scene, step_into_frames) : scene.outer;
    return scene;
}

static unsigned byte_of(const struct scene *scene)
{
    return scene->offset < scene->size ? scene->file[scene->offset] : 0;
}

bool byte_is_above_1(const struct scene *scene)
{
    return byte_of(scene) > 1;
}

bool byte_is_above_127(const struct scene *scene)
{
    return byte_of(scene) > 127;
}

bool byte_is_no_depth(const struct scene *scene)
{
    return byte_of(scene) != 8 && byte_of(scene) != 16;
}

bool byte_is_not_0(const struct scene *scene)
{
    return byte_of(scene) != 0;
}

/* The first PNG chunk of a type. If there is none, it is empty and lies past the end. */
static struct plain_chunk first_of(const struct scene *scene, const void *type)
{
    struct plain_chunk chunk = {.end = FIRST_PNG_CHUNK};
    while (step_png(scene->file, scene->size, &chunk))
        if (has_type(&chunk, type))
            return chunk;
    return (struct plain_chunk){.start = SIZE_MAX, .end = SIZE_MAX};
}

bool is_past_iend(const struct scene *scene)
{
    return first_of(scene, "IEND").end <= scene->offset && scene->offset < scene->size;
}

bool follows_idat(const struct scene *scene)
{
    return first_of(scene, "IDAT").start < scene->chunk.start;
}

bool follows_its_like(const struct scene *scene)
{
    return first_of(scene, scene->chunk.type).start < scene->chunk.start;
}

bool first_chunk_is_not_ihdr(const struct scene *scene)
{
    return first_of(scene, "IHDR").start != FIRST_PNG_CHUNK;
}

bool type_has_reserved_bit(const struct scene *scene)
{
    return scene->chunk.type[2] & 0x20;
}

bool palette_exceeds_depth(const struct scene *scene)
{
    const struct plain_chunk header = first_of(scene, "IHDR");
    return header.size > 8 && header.data[8] < 8 &&
           first_of(scene, "PLTE").size / 3 > (size_t)1 << header.data[8];
}

static bool holds_other_numbers(struct plain_chunk chunk, const uint32_t *numbers, size_t count)
{
    for (size_t i = 0; chunk.size == 4 * count && i < count; i++)
        if (high_first(chunk.data + 4 * i, 4) != numbers[i])
            return true;
    return false;
}

/* These two have the values of PNG 11.3.2.5. */
bool gamma_is_not_srgb(const struct scene *scene)
{
    return holds_other_numbers(first_of(scene, "gAMA"), &(uint32_t){45455}, 1);
}

bool chromaticities_are_not_srgb(const struct scene *scene)
{
    static const uint32_t srgb[] = {31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000};
    return holds_other_numbers(first_of(scene, "cHRM"), srgb, 8);
}

bool lacks_tiff_magic(const struct scene *scene)
{
    const struct plain_chunk *chunk = &scene->chunk;
    return chunk->size < 8 ||
           (memcmp(chunk->data, "II*\0", 4) != 0 && memcmp(chunk->data, "MM\0*", 4) != 0);
}

/* Where the string that starts at an index of the chunk's data ends: at a NUL, or with the data. */
static size_t string_end(const struct plain_chunk *chunk, size_t at)
{
    while (at < chunk->size && chunk->data[at])
        at++;
    return at;
}

/* PNG 11.3.3.1. */
bool has_bad_keyword(const struct scene *scene)
{
    const uint8_t *word = scene->chunk.data;
    const size_t length = string_end(&scene->chunk, 0);
    for (size_t i = 0; i < length; i++)
        if (word[i] < ' ' || (word[i] > '~' && word[i] < 0xa1) ||
            (word[i] == ' ' && (i == 0 || i == length - 1 || word[i + 1] == ' ')))
            return true;
    return length == 0 || length > 79;
}

bool lacks_separator(const struct scene *scene)
{
    return string_end(&scene->chunk, 0) == scene->chunk.size;
}

/* The oracles hand compressed text on unread, and so does this file. */
static bool is_compressed(const struct plain_chunk *chunk)
{
    const size_t flag = string_end(chunk, 0) + 1;
    return has_type(chunk, "zTXt") ||
           (has_type(chunk, "iTXt") && flag < chunk->size && chunk->data[flag]);
}

/* In iTXt, the keyword's NUL is followed by two bytes, the language tag and another keyword. */
static size_t language_tag_start(const struct plain_chunk *chunk)
{
    return string_end(chunk, 0) + 3;
}

bool has_nul_in_text(const struct scene *scene)
{
    const struct plain_chunk *chunk = &scene->chunk;
    size_t separator = string_end(chunk, 0);
    if (has_type(chunk, "iTXt"))
        separator = string_end(chunk, string_end(chunk, language_tag_start(chunk)) + 1);
    return is_compressed(chunk) || string_end(chunk, separator + 1) < chunk->size;
}

bool has_language_tag(const struct scene *scene)
{
    const size_t start = language_tag_start(&scene->chunk);
    return string_end(&scene->chunk, start) > start;
}

bool may_hold_more_than_ascii(const struct scene *scene)
{
    return is_compressed(&scene->chunk) || byte_is_above_127(scene);
}

bool type_is_not_ascii(const struct scene *scene)
{
    return (low_first(scene->chunk.type, 4) & 0x80808080U) != 0;
}

bool lacks_one_byte_of_fields(const struct scene *scene)
{
    return scene->chunk.size + 1 == (has_type(&scene->chunk, "ANIM") ? 6 : 16);
}

bool vp8x_sets_reserved_bits(const struct scene *scene)
{
    return scene->chunk.size >= 4 && (low_first(scene->chunk.data, 4) & ~0x3eU) != 0;
}

bool anmf_sets_reserved_bits(const struct scene *scene)
{
    return scene->chunk.size >= ANMF_FIELDS_SIZE && scene->chunk.data[ANMF_FIELDS_SIZE - 1] > 3;
}

/* A finding at the very end of a chunk's data already lies in its pad byte, or in the next chunk.
 */
bool has_bytes_after_chunk(const struct scene *scene)
{
    const struct plain_chunk *chunk = &scene->chunk;
    return scene->offset < scene->size &&
           (scene->offset == chunk->start || chunk->start + 8 + chunk->size < scene->size);
}

bool is_in_frame_or_simple_file(const struct scene *scene)
{
    return has_type(&scene->outer, "ANMF") || scene->size < FIRST_RIFF_CHUNK + 4 ||
           memcmp(scene->file + FIRST_RIFF_CHUNK, "VP8X", 4) != 0;
}
