/* The state of the PNG walk, and what its files offer each other. */
#ifndef CONTAINER_PNG_PNG_H
#define CONTAINER_PNG_PNG_H

#include <inttypes.h>

#include "container/png/survey.h"
#include "core/frames.h"
#include "core/trace.h"

/* The first IHDR, as far as it is legal. A check that needs an unknown part is left out. */
struct png_header {
    bool has_size, has_color_type;
    bool is_decodable; /* every field is legal */
    uint32_t width, height;
    enum color_type color_type;
    unsigned bit_depth; /* 0 if it or the colour type is illegal */
    bool interlaced;
};

struct png_animation {
    bool has_sequence;         /* false after a chunk whose sequence number cannot be read */
    uint32_t next_number;      /* the previous chunk's sequence number, plus one */
    uint32_t corrected_number; /* the same, if that chunk had had the right number */
    int64_t frames_begun;

    /* The frame of the latest fcTL. */
    struct frame frame;
    bool is_placed;     /* its region and operations are legal */
    bool awaits_decode; /* its size is legal, and its first fdAT is yet to come */
    bool covers_fdat;   /* the next fdAT needs no finding about a missing fcTL */
};

struct png_walk {
    struct session *session;
    struct png_survey survey;
    struct png_header header;
    bool is_cgbi;
    bool is_salvaging; /* the walk is over, and what is decoded now is not to be trusted */
    bool has_xmp;      /* a text chunk with the XMP keyword has been read */
    bool within_total_pixels;

    struct png_chunk chunk; /* the one being checked */
    enum chunk_kind kind, previous_kind;
    struct png_animation animation;
    struct buffer palette_names;
};

static inline bool has_chunk(const struct png_walk *walk, enum chunk_kind kind)
{
    return walk->survey.first[kind].offset != 0;
}

/* A chunk is known to be absent only if the chunks could be followed to IEND. */
static inline bool lacks_chunk(const struct png_walk *walk, enum chunk_kind kind)
{
    return !has_chunk(walk, kind) && walk->survey.ending == ENDING_IEND;
}

/* Whether a chunk of this kind comes before the one being checked. */
static inline bool comes_after(const struct png_walk *walk, enum chunk_kind kind)
{
    return has_chunk(walk, kind) && walk->survey.first[kind].offset < walk->chunk.offset;
}

static inline struct position at_length_field(const struct png_walk *walk)
{
    return at_bytes(walk->chunk.offset, 4);
}

static inline struct position at_type_field(const struct png_walk *walk)
{
    return at_bytes(walk->chunk.offset + 4, 4);
}

/* values.c */
/* The data of the first chunk of a kind; NULL unless it is whole and has 1 to most bytes. */
const uint8_t *peek_chunk(const struct png_walk *walk, enum chunk_kind kind, uint32_t most);
/* Reports a chunk whose length is not the one given, and then returns false. */
bool check_length(struct png_walk *walk, uint32_t length, enum rule rule);
/* Reports a chunk that ends before a part that it must have. */
void report_early_end(struct png_walk *walk, enum rule rule, const char *missing_part);
/* Reads a PNG four-byte unsigned integer, and reports one that is too large. */
struct field read_png_integer(struct cursor *in, const char *name);
/* Reads four bytes that the trace shows as a two's complement number. */
struct field read_signed_integer(struct cursor *in, const char *name);
/* Reads a byte, and reports one outside a range. */
struct field read_byte_in_range(struct cursor *in, const char *name, unsigned least, unsigned most,
                                enum rule rule);

/* order.c */
void check_chunk_order(struct png_walk *walk);
void check_required_chunks(struct png_walk *walk);

/* ending.c: reports any ending but an IEND at the end of the file. */
void check_png_ending(struct session *session, const struct png_survey *survey);

/* unknown.c */
chunk_check check_unknown_type;

/* header.c */
chunk_check check_IHDR;
struct png_header peek_png_header(const struct png_walk *walk);
const char *color_type_name(enum color_type color_type);

static inline bool has_color_type(const struct png_walk *walk, enum color_type color_type)
{
    return walk->header.has_color_type && walk->header.color_type == color_type;
}

static inline bool is_greyscale(const struct png_walk *walk)
{
    return has_color_type(walk, COLOR_GREYSCALE) || has_color_type(walk, COLOR_GREYSCALE_ALPHA);
}

static inline bool has_alpha_channel(const struct png_walk *walk)
{
    return has_color_type(walk, COLOR_GREYSCALE_ALPHA) ||
           has_color_type(walk, COLOR_TRUECOLOR_ALPHA);
}

/* Grey; or red, green and blue. */
static inline unsigned color_samples(const struct png_walk *walk)
{
    return is_greyscale(walk) ? 1 : 3;
}

/* palette.c */
chunk_check check_PLTE, check_tRNS, check_bKGD, check_hIST;
/* Sets a job's palette, which it builds in `palette`, or its key. False if PLTE is unusable. */
bool load_png_colors(const struct png_walk *walk, struct job *job, uint8_t palette[256][4]);
void check_histogram_zeros(struct png_walk *walk, const bool indices_used[256]);

/* image_data.c */
chunk_check check_IDAT;
void charge_png_pixels(struct png_walk *walk);
void salvage_broken_idat(struct png_walk *walk);
/* Decodes the frame whose data starts in this fdAT, and goes on in those before `end`. */
void decode_fdat_frame(struct png_walk *walk, uint64_t end, bool cut_short);

/* animation.c */
chunk_check check_acTL, check_fcTL, check_fdAT;
void charge_fdat_frames(struct png_walk *walk);

chunk_check check_cHRM, check_gAMA, check_sBIT, check_sRGB; /* color.c */
chunk_check check_cICP, check_mDCV, check_cLLI;             /* video_color.c */
chunk_check check_iCCP;                                     /* profile.c */
chunk_check check_tEXt, check_zTXt, check_iTXt;             /* text.c */
chunk_check check_sPLT;                                     /* suggested_palette.c */
chunk_check check_eXIf;                                     /* exif.c */
chunk_check check_pHYs, check_tIME;                         /* measures.c */
chunk_check check_pCAL, check_sCAL;                         /* calibration.c */
chunk_check check_oFFs, check_sTER, check_dSIG;             /* extensions.c */
chunk_check check_gIFg, check_gIFx, check_gIFt;             /* extensions.c */

#endif
