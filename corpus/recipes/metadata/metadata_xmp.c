#include "corpus/recipes/metadata/payload_files.h"

RECIPES(metadata_xmp)
{
    add_payload_files(f, PAYLOAD_XMP);
}
