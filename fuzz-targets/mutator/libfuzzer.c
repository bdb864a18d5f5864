/* The mutator as libFuzzer wants it: functions linked into the target. */
#include "fuzz-targets/mutator/mutator.h"
#include "fuzz-targets/support/initialised.h"

/* Weak, because other engines link this file too and never call it. */
__attribute__((weak)) size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *donor,
                                 size_t donor_size, uint8_t *out, size_t max_size, unsigned seed);

/* libFuzzer itself is not instrumented. */
static size_t mutate_plainly(uint8_t *data, size_t size, size_t max_size)
{
    size = LLVMFuzzerMutate(data, size, max_size);
    mark_initialised(data, size);
    return size;
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *donor,
                                 size_t donor_size, uint8_t *out, size_t max_size, unsigned seed)
{
    mark_initialised(data, size);
    mark_initialised(donor, donor_size);
    struct mutation mutation = {{.state = seed}, max_size, {donor, donor_size}, mutate_plainly};
    return mutate_image(&mutation, (struct span){data, size}, out);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed)
{
    return LLVMFuzzerCustomCrossOver(data, size, NULL, 0, data, max_size, seed);
}
