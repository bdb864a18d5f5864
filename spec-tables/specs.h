/* For each specification: its key in reports, its name for people, and its address. */
#ifndef SPEC_TABLES_SPECS_H
#define SPEC_TABLES_SPECS_H

#define SPEC_KEY_PNG3 "png3"
#define SPEC_NAME_PNG3 "PNG Third Edition"
#define SPEC_URL_PNG3 "https://www.w3.org/TR/png-3/"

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

#endif
