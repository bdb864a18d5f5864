/* Finding the corpus that came with this program. */
#ifndef PIXVET_CLI_SUITE_LOCATE_H
#define PIXVET_CLI_SUITE_LOCATE_H

/* For the caller to free. If there is none, the place where it should have been installed. */
char *locate_corpus(void);

#endif
