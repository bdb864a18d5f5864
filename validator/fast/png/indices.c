#include "fast/png/indices.h"

bool fast_needs_indices(const struct job *job)
{
    return job->png.color_type == COLOR_INDEXED &&
           (job->png.wants_indices_used || job->png.palette_size < 1U << job->png.bit_depth);
}

static bool largest_is_enough(const struct job *job)
{
    return job->png.bit_depth == 8 && !job->png.wants_indices_used;
}

void fast_survey_row(struct index_survey *survey, const struct job *job, const uint8_t *row,
                     size_t width)
{
    if (largest_is_enough(job)) {
        uint8_t largest = survey->largest;
        for (size_t x = 0; x < width; x++)
            largest = row[x] > largest ? row[x] : largest;
        survey->largest = largest;
        return;
    }
    const unsigned depth = job->png.bit_depth, per_byte = 8 / depth;
    const size_t whole_bytes = width / per_byte;
    for (size_t i = 0; i < whole_bytes; i++)
        survey->bytes_seen[row[i]] = true;
    /* PNG 7.2: spare bits are no pixels, so each last pixel is noted as a byte full of itself. */
    const unsigned mask = (1U << depth) - 1;
    for (unsigned i = 1; i <= width % per_byte; i++)
        survey->bytes_seen[(size_t)(row[whole_bytes] >> (8 - i * depth) & mask) * (255 / mask)] =
            true;
}

bool fast_conclude_survey(const struct index_survey *survey, const struct job *job,
                          struct facts *facts)
{
    if (largest_is_enough(job))
        return survey->largest < job->png.palette_size;
    bool in_range = true;
    for (unsigned byte = 0; byte < 256; byte++) {
        for (unsigned shift = 0; survey->bytes_seen[byte] && shift < 8;
             shift += job->png.bit_depth) {
            const unsigned index = byte >> shift & ((1U << job->png.bit_depth) - 1);
            in_range &= index < job->png.palette_size;
            if (job->png.wants_indices_used)
                facts->indices_used[index] = true;
        }
    }
    return in_range;
}
