/* IHDR (PNG 11.2.1). */
#include "container/png/png.h"

enum {
    IHDR_LENGTH = 13
};

/* Depths are powers of two, so a set of them is their sum. */
struct color_model {
    const char *name;
    unsigned depths;
    const char *depth_list;
};

static const struct color_model color_models[] = {
    [COLOR_GREYSCALE] = {"greyscale", 1 | 2 | 4 | 8 | 16, "1, 2, 4, 8 or 16"},
    [COLOR_TRUECOLOR] = {"truecolour", 8 | 16, "8 or 16"},
    [COLOR_INDEXED] = {"indexed-colour", 1 | 2 | 4 | 8, "1, 2, 4 or 8"},
    [COLOR_GREYSCALE_ALPHA] = {"greyscale with alpha", 8 | 16, "8 or 16"},
    [COLOR_TRUECOLOR_ALPHA] = {"truecolour with alpha", 8 | 16, "8 or 16"},
};

static bool is_color_type(uint32_t value)
{
    return value <= COLOR_TRUECOLOR_ALPHA && color_models[value].name;
}

static bool allows_depth(const struct color_model *model, uint32_t depth)
{
    return (depth & (depth - 1)) == 0 && (depth & model->depths);
}

static bool is_side(uint32_t pixels)
{
    return pixels >= 1 && pixels <= PNG_INTEGER_MAX;
}

const char *color_type_name(enum color_type color_type)
{
    return color_models[color_type].name;
}

struct png_header peek_png_header(const struct png_walk *walk)
{
    struct png_header header = {0};
    const uint8_t *bytes = peek_chunk(walk, CHUNK_IHDR, IHDR_LENGTH);
    if (!bytes || walk->survey.first[CHUNK_IHDR].length != IHDR_LENGTH)
        return header;
    const uint8_t depth = bytes[8], color_type = bytes[9], compression = bytes[10],
                  filter = bytes[11], interlace = bytes[12];

    header.width = big_endian_32(bytes);
    header.height = big_endian_32(bytes + 4);
    header.has_size = is_side(header.width) && is_side(header.height);
    header.has_color_type = is_color_type(color_type);
    if (header.has_color_type) {
        header.color_type = color_type;
        header.bit_depth = allows_depth(&color_models[color_type], depth) ? depth : 0;
    }
    header.interlaced = interlace == 1;
    header.is_decodable =
        header.has_size && header.bit_depth && compression == 0 && filter == 0 && interlace <= 1;
    return header;
}

static void check_side(struct cursor *in, const char *name)
{
    const struct field side = read_big_endian(in, name, 4);
    if (!is_side(side.value))
        add_finding(in->session, RULE_PNG_IMAGE_SIZE, side.at,
                    "%s is %" PRIu32 "; it must be 1 to 2147483647", name, side.value);
}

static void check_pixel_format(struct cursor *in)
{
    const struct field depth = read_big_endian(in, "bit_depth", 1);
    const struct field color_type = read_big_endian(in, "color_type", 1);
    const bool known = is_color_type(color_type.value);
    if (!known)
        add_finding(in->session, RULE_PNG_COLOR_TYPE, color_type.at,
                    "color_type is %" PRIu32 "; it must be 0, 2, 3, 4 or 6", color_type.value);

    /* Greyscale allows every depth that any colour type does. */
    const struct color_model *model = &color_models[known ? color_type.value : COLOR_GREYSCALE];
    if (!allows_depth(model, depth.value))
        add_finding(in->session, RULE_PNG_BIT_DEPTH, depth.at,
                    "bit_depth is %" PRIu32 "; for %s it must be %s", depth.value,
                    known ? model->name : "any image", model->depth_list);
}

void check_IHDR(struct png_walk *walk, struct cursor *in)
{
    (void)walk;
    check_side(in, "width");
    check_side(in, "height");
    check_pixel_format(in);
    read_byte_in_range(in, "compression_method", 0, 0, RULE_PNG_COMPRESSION_METHOD);
    read_byte_in_range(in, "filter_method", 0, 0, RULE_PNG_FILTER_METHOD);
    read_byte_in_range(in, "interlace_method", 0, 1, RULE_PNG_INTERLACE_METHOD);
}
