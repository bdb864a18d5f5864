#include "suite/command.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char spaces[] = " \t\r\n";

static bool is_escape(const char *text, char quote)
{
    if (text[0] != '\\' || !text[1] || quote == '\'')
        return false;
    return !quote || text[1] == '"' || text[1] == '\\';
}

/* Adds the word at *text, and moves past it. */
static bool take_argument(const char **text, struct strings *words, struct problem *problem)
{
    const char *next = *text;
    char *word = heap_array(strlen(next) + 1, 1), quote = '\0';
    strings_add(words, word);
    if (strchr("<>|&;", *next))
        return fail(problem,
                    "no shell runs the command, so '%c' has no meaning; for an image on standard "
                    "output use --from-stdout",
                    *next);
    for (; *next && (quote || !strchr(spaces, *next)); next++) {
        if (is_escape(next, quote))
            *word++ = *++next;
        else if (*next == quote)
            quote = '\0';
        else if (!quote && (*next == '\'' || *next == '"'))
            quote = *next;
        else
            *word++ = *next;
    }
    *text = next;
    return !quote || fail(problem, "a %c is not closed", quote);
}

static bool mentions(const struct strings *words, const char *placeholder)
{
    for (size_t i = 0; i < words->count; i++)
        if (strstr(words->items[i], placeholder))
            return true;
    return false;
}

bool parse_command_line(const char *text, struct command_line *command, struct problem *problem)
{
    *command = (struct command_line){0};
    while (*(text += strspn(text, spaces)))
        if (!take_argument(&text, &command->words, problem))
            return false;
    command->has_output = mentions(&command->words, "{out}");
    command->has_frame = mentions(&command->words, "{frame}");
    return mentions(&command->words, "{in}") ||
           fail(problem, "the command has no {in}, which stands for the file to read");
}

static void append(char **text, const char *piece, size_t length)
{
    char *longer = heap_format("%s%.*s", *text, (int)length, piece);
    free(*text);
    *text = longer;
}

/* `values` are those of the placeholders. */
static char *fill_word(const char *word, const char *const *values)
{
    static const char *const placeholders[] = {"{in}", "{out}", "{frame}", NULL};
    char *filled = heap_string("");
    while (*word) {
        size_t i = 0;
        while (placeholders[i] && strncmp(word, placeholders[i], strlen(placeholders[i])) != 0)
            i++;
        const size_t taken = placeholders[i] ? strlen(placeholders[i]) : 1 + strcspn(word + 1, "{");
        if (placeholders[i])
            append(&filled, values[i], strlen(values[i]));
        else
            append(&filled, word, taken);
        word += taken;
    }
    return filled;
}

struct strings fill_command_line(const struct command_line *command, const char *in,
                                 const char *out, uint64_t frame)
{
    char *number = heap_format("%" PRIu64, frame);
    struct strings arguments = {0};
    for (size_t i = 0; i < command->words.count; i++)
        strings_add(&arguments,
                    fill_word(command->words.items[i], (const char *[]){in, out, number, NULL}));
    strings_add(&arguments, NULL);
    free(number);
    return arguments;
}

char *shell_quoted(const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+,-./:@_";
    if (*word && !word[strspn(word, plain)])
        return heap_string(word);
    char *quoted = heap_string("'");
    for (; *word; word++)
        append(&quoted, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
    append(&quoted, "'", 1);
    return quoted;
}
