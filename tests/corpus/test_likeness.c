/* Each freedom of another decoder, just kept and just overstepped, on an image of one pixel. */
#include "corpus/likeness.h"
#include "tests/support/testing.h"

/* BT.601 makes 130, 130, 130 of these. With another V it would be 206, 92, 130. */
static uint8_t grey_samples[] = {128, 128, 128};
static const struct pixvet_image grey = {
    .width = 1, .height = 1, .depth = 8, .pixels = grey_samples, .size = 3};

static const struct {
    uint8_t actual[4], expected[4];
    struct freedoms freedoms;
    bool is_alike;
} rows[] = {
    {{1, 0, 0, 0}, {0, 0, 0, 0}, {0}, false},
    {{9, 9, 9, 0}, {0, 0, 0, 0}, {.composited = true}, true},
    {{1, 0, 0, 255}, {0, 0, 0, 255}, {.composited = true}, false},
    {{2, 0, 0, 253}, {0, 0, 0, 255}, {.composited = true, .frame = 1}, true},
    {{3, 0, 0, 255}, {0, 0, 0, 255}, {.composited = true, .frame = 3}, false},
    {{3, 0, 0, 255}, {0, 0, 0, 255}, {.composited = true, .frame = 4}, true},
    {{0, 0, 0, 252}, {0, 0, 0, 255}, {.composited = true, .frame = 1}, false},
    {{10, 0, 0, 51}, {0, 0, 0, 51}, {.composited = true, .frame = 1}, true},
    {{11, 0, 0, 51}, {0, 0, 0, 51}, {.composited = true, .frame = 1}, false},
    {{0, 0, 0, 255}, {0, 0, 0, 7}, {.lacks_alpha = true}, true},
    {{133, 127, 130, 255}, {130, 130, 130, 255}, {.lossy = true, .planes = &grey}, true},
    {{134, 130, 130, 255}, {130, 130, 130, 255}, {.lossy = true, .planes = &grey}, false},
    {{130, 130, 130, 254}, {130, 130, 130, 255}, {.lossy = true, .planes = &grey}, false},
    {{206, 92, 130, 255}, {130, 130, 130, 255}, {.composited = true, .lossy = true}, true},
    {{136, 136, 136, 255}, {130, 130, 130, 255}, {.composited = true, .lossy = true}, false},
    /* A frame of 129, 101, 242 and one of 129, 90, 242 can both be blends of a clipped colour. */
    {{129, 90, 242, 255},
     {129, 101, 242, 255},
     {.composited = true, .frame = 1, .lossy = true},
     true},
    {{129, 90, 242, 255},
     {129, 101, 242, 255},
     {.composited = true, .frame = 1, .lossy = true, .has_no_mixed_colors = true},
     false},
    {{129, 101, 242, 0},
     {129, 101, 242, 255},
     {.composited = true, .frame = 1, .lossy = true},
     false},
};

int main(void)
{
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        uint8_t pixels[2][4];
        struct pixvet_image actual = {.width = 1, .height = 1, .depth = 8, .size = 4},
                            expected = actual;
        actual.pixels = memcpy(pixels[0], rows[i].actual, 4);
        expected.pixels = memcpy(pixels[1], rows[i].expected, 4);
        EXPECT(looks_like(&actual, &expected, &rows[i].freedoms, &(struct unlikeness){""}) ==
                   rows[i].is_alike,
               "row %zu", i);
    }
    return 0;
}
