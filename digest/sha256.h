/* Moved. */
#include "corpus/sha256.h"
