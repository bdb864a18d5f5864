#include "diagnosis/suspicion.h"

#include <stdio.h>
#include <string.h>

#include "core/catalogue.h"

struct suspicion suspect(const char *kind, const char *help, const char *wording, ...)
{
    struct suspicion made = {
        .kind = kind, .help = help, .offset = PIXVET_NONE, .size = PIXVET_NONE};
    va_list arguments;
    va_start(arguments, wording);
    vsnprintf(made.message, sizeof made.message, wording, arguments);
    va_end(arguments);
    return made;
}

struct suspicion placed(struct suspicion suspicion, uint64_t offset, uint64_t size)
{
    suspicion.offset = (int64_t)offset;
    suspicion.size = size ? (int64_t)size : PIXVET_NONE;
    return suspicion;
}

struct suspicion explaining_all(struct suspicion suspicion)
{
    suspicion.explains_all = true;
    return suspicion;
}

struct suspicion explaining_symptoms(struct suspicion suspicion, uint64_t from)
{
    suspicion.explains_symptoms = true;
    suspicion.symptoms_from = from;
    return suspicion;
}

struct suspicion explaining_rules(struct suspicion suspicion, const enum rule *rules, size_t count)
{
    for (size_t i = 0; i < count && suspicion.rule_count < NAMED_RULES_MAX; i++)
        suspicion.rules[suspicion.rule_count++] = rules[i];
    return suspicion;
}

struct suspicion altering_pixels(struct suspicion suspicion)
{
    suspicion.alters_pixels = true;
    return suspicion;
}

static bool has_prefix(const struct pixvet_rule *rule, const char *prefix)
{
    return strncmp(rule->id, prefix, strlen(prefix)) == 0;
}

/* Damage shows as these rules. They are placed at or after it, or at the start of its chunk. */
static bool is_symptom(const struct pixvet_rule *rule)
{
    switch (rule_of(rule)) {
    case RULE_PNG_CRC:
    case RULE_PNG_TRUNCATED:
    case RULE_PNG_IEND_MISSING:
    case RULE_PNG_CHUNK_LENGTH:
    case RULE_PNG_CHUNK_TYPE:
    case RULE_PNG_SURPLUS_DATA:
    case RULE_PNG_PALETTE_INDEX:
    case RULE_PNG_UNUSED_COMPRESSED_BYTES:
    case RULE_APNG_SEQUENCE_NUMBER:
    case RULE_WEBP_LOSSY_EXTRA_CHUNK:
    case RULE_WEBP_LOSSLESS_EXTRA_CHUNK:
        return true;
    default:
        return has_prefix(rule, "zlib/") || has_prefix(rule, "deflate/") ||
               has_prefix(rule, "riff/") || has_prefix(rule, "vp8") || !rule->pixels_survive;
    }
}

/* These are placed in a header, but are about what lies anywhere in the file. */
static bool is_remote_symptom(enum rule rule)
{
    return rule == RULE_VP8L_ALPHA_HINT || rule == RULE_WEBP_FLAG_UNUSED ||
           rule == RULE_WEBP_FLAG_MISSING || rule == RULE_APNG_FRAME_COUNT ||
           rule == RULE_RIFF_SIZE || rule == RULE_WEBP_IMAGE_MISSING ||
           rule == RULE_WEBP_FRAMES_MISSING;
}

bool explains(const struct suspicion *suspicion, const struct pixvet_finding *finding)
{
    const enum rule rule = rule_of(finding->rule);
    if (!finding->rule->clause)
        return false;
    if (suspicion->explains_all)
        return true;
    for (unsigned i = 0; i < suspicion->rule_count; i++)
        if (suspicion->rules[i] == rule)
            return true;
    if (!suspicion->explains_symptoms)
        return false;
    if (is_remote_symptom(rule))
        return true;
    if (finding->offset < (int64_t)suspicion->symptoms_from)
        return false;
    /* Whatever the damaged chunk's fields are blamed for is an echo too. */
    return is_symptom(finding->rule) || (suspicion->size != PIXVET_NONE &&
                                         finding->offset < suspicion->offset + suspicion->size);
}
