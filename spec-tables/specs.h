/* For each specification: its key in reports, its name for people, and its address. */
#ifndef SPEC_TABLES_SPECS_H
#define SPEC_TABLES_SPECS_H

#define SPEC_KEY_PNG3 "png3"
#define SPEC_NAME_PNG3 "PNG Third Edition"
#define SPEC_URL_PNG3 "https://www.w3.org/TR/png-3/"

#define SPEC_KEY_PNGEXT "pngext"
#define SPEC_NAME_PNGEXT "PNG Extensions 1.6.0"
#define SPEC_URL_PNGEXT "https://w3c.github.io/png/extensions/Overview.html"

#define SPEC_KEY_RFC1950 "rfc1950"
#define SPEC_NAME_RFC1950 "RFC 1950"
#define SPEC_URL_RFC1950 "https://www.rfc-editor.org/rfc/rfc1950"

#define SPEC_KEY_RFC1951 "rfc1951"
#define SPEC_NAME_RFC1951 "RFC 1951"
#define SPEC_URL_RFC1951 "https://www.rfc-editor.org/rfc/rfc1951"

#define SPEC_KEY_RFC9649 "rfc9649"
#define SPEC_NAME_RFC9649 "RFC 9649"
#define SPEC_URL_RFC9649 "https://www.rfc-editor.org/rfc/rfc9649"

#define SPEC_KEY_RFC6386 "rfc6386"
#define SPEC_NAME_RFC6386 "RFC 6386"
#define SPEC_URL_RFC6386 "https://www.rfc-editor.org/rfc/rfc6386"

#define SPEC_KEY_ICC1 "icc1"
#define SPEC_NAME_ICC1 "ICC.1:2022"
#define SPEC_URL_ICC1 "https://www.color.org/specification/ICC.1-2022-05.pdf"

#define SPEC_KEY_TIFF6 "tiff6"
#define SPEC_NAME_TIFF6 "TIFF 6.0"
#define SPEC_URL_TIFF6 "https://www.itu.int/itudoc/itu-t/com16/tiff-fx/docs/tiff6.pdf"

#define SPEC_KEY_EXIF "exif"
#define SPEC_NAME_EXIF "Exif 2.2"
#define SPEC_URL_EXIF "https://www.cipa.jp/e/std/std-sec.html"

#define SPEC_KEY_XMP1 "xmp1"
#define SPEC_NAME_XMP1 "XMP Part 1"
#define SPEC_URL_XMP1                                                                              \
    "https://github.com/adobe/XMP-Toolkit-SDK/blob/main/docs/XMPSpecificationPart1.pdf"

#define SPEC_KEY_XMP3 "xmp3"
#define SPEC_NAME_XMP3 "XMP Part 3"
#define SPEC_URL_XMP3                                                                              \
    "https://github.com/adobe/XMP-Toolkit-SDK/blob/main/docs/XMPSpecificationPart3.pdf"

#endif
