#include "corpus/recipes/metadata/payload_files.h"

RECIPES(metadata_exif)
{
    add_payload_files(f, PAYLOAD_EXIF);
}
