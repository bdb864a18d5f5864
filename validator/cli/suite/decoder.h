/* Another program under test: the options that describe it, and one run of it. */
#ifndef PIXVET_CLI_SUITE_DECODER_H
#define PIXVET_CLI_SUITE_DECODER_H

#include "parse/flags.h"
#include "platform/process.h"
#include "suite/command.h"
#include "suite/workspace.h"

struct decoder {
    const char *text; /* The command as it was given, or NULL. */
    struct command_line command;
    bool from_stdout; /* Its image is what it prints. */
    bool only_planes; /* It writes Y, U and V, and so can be given lossy still images alone. */
    bool must_refuse; /* It has to refuse a file whose pixels are lost. */
    bool strict;      /* It has to refuse every invalid file. */
    double timeout;
};

/* Sets the defaults. Free the decoder afterwards. */
struct flag_group decoder_flags(struct decoder *decoder);
bool set_decoder_command(struct decoder *decoder, const char *text, struct problem *problem);
/* Fails if the options contradict each other. */
bool check_decoder(const struct decoder *decoder, struct problem *problem);
void decoder_free(struct decoder *decoder);

bool decoder_gives_pixels(const struct decoder *decoder);
/* The options again, quoted for a shell; for the caller to free. */
char *decoder_as_options(const struct decoder *decoder);

/* Fails only if the program could not be run. Interrupts must be held. */
bool run_decoder(const struct decoder *decoder, const struct workspace *workspace, uint64_t frame,
                 struct ending *ending, struct problem *problem);

#endif
