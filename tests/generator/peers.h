/* Holds the generator's pixels against libpng and libwebp. */
#ifndef TESTS_GENERATOR_PEERS_H
#define TESTS_GENERATOR_PEERS_H

#include "corpus/random/random.h"

/* Fails unless they read a sound file's still image, and a WebP's every frame, as it is stated. */
void require_peers_agree(const struct random_file *file);

#endif
