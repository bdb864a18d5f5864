/* Every case of the corpus can be taken apart and put together again. */
#include "corpus/cases/families.h"
#include "corpus/shrink/anatomy/file_features.h"
#include "corpus/shrink/draft.h"
#include "tests/support/testing.h"

static void expect_clauses(const struct corpus_case *made, const struct pixvet_report *report)
{
    const char *next = file_features(made->file->pool, run_of(made->file), report);
    for (; *(next += strspn(next, " ")); next += strcspn(next, " ")) {
        const char *name = pool_printf(made->file->pool, "%.*s", (int)strcspn(next, " "), next);
        EXPECT(feature_clause(name, report->format), "%s has no clause", name);
    }
}

/* Coding each image again, in a sound way that depends on the file, must keep its pixels. */
static void expect_same_pixels(const struct corpus_case *made, struct chunk_file *file)
{
    draft_images(file);
    for (struct file_chunk *chunk = file->chunks; chunk < file->chunks + file->count; chunk++) {
        if (!chunk->image)
            continue;
        chunk->image->coding = (unsigned)(made->file->size % sound_coding_count(chunk->image));
        draft_recode(file, chunk);
    }
    const struct byte_run recoded = chunk_file_write(file);
    const struct pixvet_input input = pixvet_input_memory(recoded.bytes, recoded.size);
    struct pixvet_image *image;
    pixvet_decode(&input, NULL, PIXVET_STILL_IMAGE, 0, &image, NULL);
    EXPECT(image && image->size == made->pixels->size &&
               !memcmp(image->pixels, made->pixels->rgba, image->size),
           "%s", made->name);
    pixvet_image_free(image);
}

static void take_case(void *count, const struct corpus_case *made)
{
    const struct pixvet_input input = pixvet_input_memory(made->file->data, made->file->size);
    const struct pixvet_report *report = pixvet_check(&input, NULL);
    expect_clauses(made, report);
    pixvet_report_free(report);

    struct chunk_file *file = chunk_file_read(made->file->pool, run_of(made->file));
    if (!file)
        return;
    const struct byte_run again = chunk_file_write(file);
    EXPECT(again.size == made->file->size && !memcmp(again.bytes, made->file->data, again.size),
           "%s", made->name);
    if (made->pixels && !made->file->marks) {
        expect_same_pixels(made, file);
        ++*(size_t *)count;
    }
}

int main(void)
{
    size_t count = 0;
    for (const struct family_recipes *recipes = corpus_families; recipes->name; recipes++) {
        struct pool pool = {0};
        if (recipes->is_stored)
            recipes->run(&(struct family){&pool, take_case, NULL, &count});
        pool_release(&pool);
    }
    EXPECT(count > 500, "only %zu cases were coded again", count);
    return 0;
}
