#include "suite/command.h"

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
    return mentions(&command->words, "{in}") ||
           fail(problem, "the command has no {in}, which stands for the file to read");
}

static char *fill_word(const char *word, const char *in, const char *out)
{
    char *filled = heap_string("");
    while (*word) {
        const char *piece = word;
        size_t taken = 1 + strcspn(word + 1, "{"), length = taken;
        if (strncmp(word, "{in}", strlen("{in}")) == 0)
            piece = in, taken = strlen("{in}"), length = strlen(in);
        else if (strncmp(word, "{out}", strlen("{out}")) == 0)
            piece = out, taken = strlen("{out}"), length = strlen(out);
        char *longer = heap_format("%s%.*s", filled, (int)length, piece);
        free(filled);
        filled = longer;
        word += taken;
    }
    return filled;
}

struct strings fill_command_line(const struct command_line *command, const char *in,
                                 const char *out)
{
    struct strings arguments = {0};
    for (size_t i = 0; i < command->words.count; i++)
        strings_add(&arguments, fill_word(command->words.items[i], in, out));
    strings_add(&arguments, NULL);
    return arguments;
}
