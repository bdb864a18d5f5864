/* What a file has beside its bytes, mode and owner: an access list and extended attributes. */
#ifndef PIXVET_CLI_PLATFORM_POSIX_ATTRIBUTES_H
#define PIXVET_CLI_PLATFORM_POSIX_ATTRIBUTES_H

/* On Linux and macOS, as far as the file system and the user's rights allow. */
void copy_attributes(const char *model, int descriptor);

#endif
