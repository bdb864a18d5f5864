/*
 * make-extreme DIRECTORY DIVISOR [NAME...]: writes all or some of the inputs at 1/DIVISOR of their
 * size. For each it prints the name, the expected rule or "-", and the number of findings.
 */
#include "corpus/generator/output.h"
#include "extreme.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_input(const struct extreme_recipe *recipe, const char *directory,
                        uint32_t divisor)
{
    struct pool pool = {0};
    const struct extreme_input input = recipe->make(&pool, divisor);
    save_file(pool_printf(&pool, "%s/%s", directory, recipe->name), input.file);
    printf("%s\t%s\t%" PRIu32 "\n", recipe->name, input.rule ? input.rule : "-", input.count);
    pool_release(&pool);
}

/* Writes the input of that name, or all if it is NULL. */
static void write_inputs(const char *name, const char *directory, uint32_t divisor)
{
    const struct extreme_recipe *const lists[] = {extreme_pngs, extreme_webps, NULL};
    bool found = false;
    for (size_t i = 0; lists[i]; i++) {
        for (const struct extreme_recipe *recipe = lists[i]; recipe->name; recipe++) {
            if (!name || !strcmp(name, recipe->name)) {
                write_input(recipe, directory, divisor);
                found = true;
            }
        }
    }
    if (!found)
        give_up(name, "no such input");
}

int main(int argc, char **argv)
{
    char *end = NULL;
    const unsigned long divisor = argc > 2 ? strtoul(argv[2], &end, 10) : 0;
    if (divisor < 1 || divisor > LARGEST_DIVISOR || *end)
        give_up("usage", "make-extreme DIRECTORY DIVISOR [NAME...], with a DIVISOR of 1 to 100");
    make_directory(argv[1]);
    if (argc == 3)
        write_inputs(NULL, argv[1], (uint32_t)divisor);
    for (int i = 3; i < argc; i++)
        write_inputs(argv[i], argv[1], (uint32_t)divisor);
    return fflush(stdout) != 0;
}
