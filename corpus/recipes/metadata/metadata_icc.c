#include "corpus/recipes/metadata/payload_files.h"

RECIPES(metadata_icc)
{
    add_payload_files(f, PAYLOAD_ICC);
}
