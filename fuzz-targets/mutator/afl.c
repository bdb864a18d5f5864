/* The mutator as AFL++ wants it: a module named in AFL_CUSTOM_MUTATOR_LIBRARY. */
#include <stdlib.h>

#include "fuzz-targets/mutator/mutator.h"

/* Left to itself, AFL++ may spend many seconds on one input, and never reach most of them. */
enum {
    MUTATIONS_AT_A_TIME = 512
};

struct state {
    struct mutation mutation;
    struct blob out;
};

void *afl_custom_init(void *afl, unsigned seed);
unsigned afl_custom_fuzz_count(void *user, const uint8_t *data, size_t size);
size_t afl_custom_fuzz(void *user, uint8_t *data, size_t size, uint8_t **out, uint8_t *donor,
                       size_t donor_size, size_t max_size);
void afl_custom_deinit(void *user);

void *afl_custom_init(void *afl, unsigned seed)
{
    (void)afl;
    struct state *state = calloc(1, sizeof *state);
    if (state)
        state->mutation.dice.state = seed;
    return state;
}

unsigned afl_custom_fuzz_count(void *user, const uint8_t *data, size_t size)
{
    (void)user;
    (void)data;
    (void)size;
    return MUTATIONS_AT_A_TIME;
}

size_t afl_custom_fuzz(void *user, uint8_t *data, size_t size, uint8_t **out, uint8_t *donor,
                       size_t donor_size, size_t max_size)
{
    struct state *state = user;
    if (state->out.size < max_size)
        blob_resize(&state->out, max_size);
    state->mutation.max_size = max_size;
    state->mutation.donor = (struct span){donor, donor ? donor_size : 0};
    *out = state->out.data;
    /* libFuzzer stacks mutations by itself; AFL++ leaves that to the module. */
    size = mutate_image(&state->mutation, (struct span){data, size}, *out);
    while (one_in(&state->mutation.dice, 2))
        size = mutate_image(&state->mutation, (struct span){*out, size}, *out);
    return size;
}

void afl_custom_deinit(void *user)
{
    struct state *state = user;
    free(state->out.data);
    free(state);
}
