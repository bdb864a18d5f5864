/* What main does first. */
#ifndef PIXVET_CLI_PLATFORM_STARTUP_H
#define PIXVET_CLI_PLATFORM_STARTUP_H

/*
 * Makes the standard streams binary, and turns a closed pipe and a file size limit into failed
 * writes. On Windows it also replaces the arguments with their UTF-8 form.
 */
void prepare_process(int *argc, char ***argv);

#endif
