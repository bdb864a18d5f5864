/* ICC profiles. Clauses are those of ICC.1:2022; docs/metadata.md says where they were read. */
#ifndef METADATA_ICC_H
#define METADATA_ICC_H

#include "metadata/icc_profile.h"

/* 7.2.9: reports, under the image format's rule, data that has no profile header. */
bool check_icc_signature(struct payload *payload, enum rule rule);

/* 7.2.6, for a colour image whose format has no rule of its own on the profile's colour space. */
void check_icc_suits_color_image(struct payload *payload);

/* All else, for a payload that has the signature and a stand-in. */
void check_icc_profile(struct payload *payload);

#endif
