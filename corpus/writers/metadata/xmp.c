/* XMP packets, their faults, and their legal neighbours. */
#include <string.h>

#include "corpus/writers/metadata/payloads.h"

#define RDF_SPACE "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define RDF "<rdf:RDF xmlns:rdf='" RDF_SPACE "'>"
#define EMPTY_RDF RDF "</rdf:RDF>"
#define DESCRIPTION "<rdf:Description rdf:about='' xmlns:dc='http://purl.org/dc/elements/1.1/'"
#define HEADER "<?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9d'?>"
#define TRAILER "<?xpacket end='r'?>"

static const char habits[] = "xmp/habits", syntax[] = "xmp/syntax";

/* In a row's text, '^' comes before the place of its finding, and '~' stands for a zero byte. */
static void put_marked(struct buf *out, const char *text, const struct payload_case *plan)
{
    for (; *text; text++)
        if (*text != '^')
            put_u8(out, *text == '~' ? 0 : (uint8_t)*text);
        else if (strncmp(plan->rule, "png/itxt-", 9) == 0)
            expect_error(out, plan->rule);
        else
            expect_warning(out, plan->rule);
}

#define WRITER(name)                                                                               \
    static struct buf *name(const struct payload_request *request, const struct payload_case *plan)

WRITER(as_written)
{
    struct buf *out = buf_new(request->pool);
    put_marked(out, plan->text, plan);
    return out;
}

static void put_filler(struct buf *out, struct dice *dice)
{
    static const char *const fillers[] = {"", "\n", "   ", "<!-- a note -->", "<?other data?>"};
    put_text(out, fillers[roll(dice, COUNT_OF(fillers))]);
}

/* Puts the row's text between these two, in any of the outer forms that XMP allows. */
static struct buf *wrapped(const struct payload_request *request, const struct payload_case *plan,
                           const char *before, const char *after)
{
    struct dice *dice = request->dice;
    struct buf *out = buf_new(request->pool);
    const bool has_wrapper = roll(dice, 2), has_outer = roll(dice, 2);
    put_text(out, has_wrapper ? HEADER : "");
    put_text(out, has_outer ? "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\">" : "");
    put_filler(out, dice);
    put_text(out, RDF);
    put_filler(out, dice);
    put_text(out, before);
    put_marked(out, plan->text ? plan->text : "", plan);
    put_text(out, after);
    put_filler(out, dice);
    put_text(out, has_outer ? "</rdf:RDF></x:xmpmeta>" : "</rdf:RDF>");
    put_fill(out, ' ', roll(dice, 40));
    put_text(out, has_wrapper ? TRAILER : "");
    return out;
}

WRITER(in_rdf)
{
    return wrapped(request, plan, "", "");
}

WRITER(in_description)
{
    return wrapped(request, plan, DESCRIPTION ">", "</rdf:Description>");
}

WRITER(in_tag)
{
    return wrapped(request, plan, DESCRIPTION, "/>");
}

WRITER(in_value)
{
    return wrapped(request, plan, DESCRIPTION "><dc:source>", "</dc:source></rdf:Description>");
}

/* A case about PNG's chunk; `at` counts from the start of the chunk. */
#define CARRIER(type, bytes, at_)                                                                  \
    .only = HOST_PNG, .chunk_type = (type), .fields = (bytes), .fields_size = sizeof(bytes) - 1,   \
    .at = (at_)

enum {
    AT_KEYWORD = 8,
    AT_FLAG = AT_KEYWORD + sizeof "XML:com.adobe.xmp",
};

/* clang-format off */
static const struct payload_case rows[] = {
    {"sound", NULL, "A packet with no properties", in_rdf,
     .borders = "xmp/syntax xmp/doctype xmp/rdf xmp/rdf-content xmp/wrapper xmp/habits xmp/itxt-fields xmp/repeated webp/xmp-content"},
    {"every-construct", NULL, "References, a CDATA section, a comment and characters of each length", in_value,
     .text = "&lt;&gt;&amp;&apos;&quot;&#65;&#x10FFFF;<![CDATA[<&]]]><!-- - -->]] > \xc3\xa9\xe2\x82\xac\xf0\x9f\x8e\xa8", .borders = "xmp/syntax xmp/encoding"},
    {"declaration", NULL, "A byte order mark and an XML declaration", as_written,
     .text = "\xef\xbb\xbf<?xml version='1.0' encoding=\"UTF-8\" standalone='yes' ?>\n" EMPTY_RDF, .borders = "xmp/syntax xmp/doctype"},
    {"other-prefix", NULL, "RDF is the default namespace, spelled with a reference", as_written,
     .text = "<RDF xmlns='http://www.w3.org/1999/02/22-rdf-syntax-ns&#35;'><Description/></RDF>", .borders = "xmp/rdf xmp/rdf-content"},
    {"adobe-wrapper", NULL, "A writable wrapper with a mark and more text", as_written,
     .text = "<?xpacket begin=\"\xef\xbb\xbf\" id=\"W5M0MpCehiHzreSzNTczkc9d\" bytes=\"9\"?>" EMPTY_RDF "<?xpacket end=\"w\"?>", .borders = "xmp/wrapper"},

    {"latin1", "xmp/encoding", "A Latin-1 character", in_value, .text = "caf^\xe9", .only = HOST_WEBP},
    {"latin1-in-itxt", "png/itxt-utf8", "A Latin-1 character", in_value, .text = "caf^\xe9", .only = HOST_PNG},
    {"surrogate", "xmp/encoding", "An encoded surrogate", in_value, .text = "^\xed\xa0\x80", .only = HOST_WEBP},
    {"utf16", habits, "UTF-16", as_written, .text = "^\xff\xfe<~a~/~>~", .only = HOST_WEBP},
    {"terminated", habits, "A zero byte follows the packet", as_written, .text = EMPTY_RDF "^~", .only = HOST_WEBP},
    {"terminated-in-itxt", "png/itxt-null", "A zero byte follows the packet", as_written, .text = EMPTY_RDF "^~", .only = HOST_PNG},
    {"zero-inside", syntax, "A zero byte in a value", in_value, .text = "a^~", .only = HOST_WEBP},
    {"plain-text", syntax, "Plain text", as_written, .text = "^a caption", .only = HOST_PNG},

    {"cut-short", syntax, "The packet ends inside an element", as_written, .text = RDF "<rdf:Descriptio^n"},
    {"unclosed", syntax, "The root has no end tag", as_written, .text = RDF "^ "},
    {"mismatched", syntax, "An end tag has another name", in_description, .text = "<dc:source>a^</dc:sources>"},
    {"bare-ampersand", syntax, "A bare ampersand", in_value, .text = "this ^& that"},
    {"unknown-entity", syntax, "An entity of HTML", in_value, .text = "^&nbsp;"},
    {"forbidden-reference", syntax, "A reference to a control character", in_value, .text = "^&#1;"},
    {"huge-reference", syntax, "A reference that wraps around to 'A'", in_value, .text = "^&#x100000041;"},
    {"forbidden-character", syntax, "The character U+FFFF", in_value, .text = "^\xef\xbf\xbf"},
    {"section-end", syntax, "Text holds the end of a CDATA section", in_value, .text = "a^]]>"},
    {"comment-hyphens", syntax, "A comment holds two hyphens", in_value, .text = "<!-- a --^ b -->"},
    {"late-declaration", syntax, "An XML declaration follows the header", as_written, .text = HEADER "^<?xml version='1.0'?>" EMPTY_RDF TRAILER},
    {"no-version", syntax, "The XML declaration has no version", as_written, .text = "^<?xml encoding='UTF-8'?>" EMPTY_RDF},
    {"attribute-twice", syntax, "An attribute is repeated", in_tag, .text = " dc:source='a' ^dc:source='b'"},
    {"attribute-aliased", syntax, "An attribute is repeated under another prefix", in_tag, .text = " xmlns:a='u' xmlns:b='u' a:c='' ^b:c=''"},
    {"attribute-unquoted", syntax, "A value has no quotes", in_tag, .text = " dc:source=^a"},
    {"attribute-bracket", syntax, "A value holds '<'", in_tag, .text = " dc:source='^<'"},
    {"attribute-unspaced", syntax, "No space parts two attributes", in_tag, .text = "^dc:source=''"},
    {"prefix-undeclared", syntax, "A prefix is used outside its scope", in_description, .text = "<a:b xmlns:a='u'/><^a:c/>"},
    {"prefix-emptied", syntax, "A prefix has an empty namespace", in_tag, .text = " ^xmlns:a=''"},
    {"prefix-reserved", syntax, "The prefix xml gets another namespace", in_tag, .text = " ^xmlns:xml='u'"},
    {"text-after-root", syntax, "Text follows the root", as_written, .text = EMPTY_RDF " ^junk"},
    {"second-root", syntax, "An element follows the root", as_written, .text = EMPTY_RDF "^<a/>"},
    {"doctype", "xmp/doctype", "A DOCTYPE declares an entity", as_written, .text = "^<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"},

    {"no-rdf", "xmp/rdf", "x:xmpmeta is empty", as_written, .text = "^<x:xmpmeta xmlns:x='adobe:ns:meta/'/>"},
    {"foreign-rdf", "xmp/rdf", "The prefix rdf stands for another namespace", as_written, .text = "^<rdf:RDF xmlns:rdf='u'/>"},
    {"two-rdf", "xmp/rdf", "Two rdf:RDF elements", as_written, .text = "<a>" EMPTY_RDF "^" EMPTY_RDF "</a>"},
    {"bag-in-rdf", "xmp/rdf-content", "rdf:RDF holds a bag", in_rdf, .text = "^<rdf:Bag/>"},
    {"text-in-rdf", "xmp/rdf-content", "rdf:RDF holds text", in_rdf, .text = "^a"},
    {"two-subjects", "xmp/about", "Two descriptions are about different things", in_rdf,
     .text = "<rdf:Description rdf:about='a'/><rdf:Description ^rdf:about='b'/>"},
    {"one-subject", NULL, "rdf:about is the same, empty or missing", in_rdf,
     .text = "<rdf:Description rdf:about='a'/><rdf:Description rdf:about=''/><rdf:Description/><rdf:Description rdf:about='&#97;'/>", .borders = "xmp/about"},
    {"property-twice", habits, "A property is an attribute and an element", in_rdf,
     .text = DESCRIPTION " dc:source='a'/>" DESCRIPTION "><^dc:source>b</dc:source></rdf:Description>"},
    {"items-alike", NULL, "The items of an array have one name", in_value, .text = "<rdf:Bag><rdf:li>a</rdf:li><rdf:li>b</rdf:li></rdf:Bag>", .borders = habits},

    {"header-alone", "xmp/wrapper", "The trailer is missing", as_written, .text = "^" HEADER EMPTY_RDF},
    {"trailer-alone", "xmp/wrapper", "The header is missing", as_written, .text = EMPTY_RDF "^" TRAILER},
    {"two-headers", "xmp/wrapper", "The header comes twice", as_written, .text = HEADER "^" HEADER EMPTY_RDF TRAILER},
    {"wrong-id", "xmp/wrapper", "The header has another id", as_written, .text = "^<?xpacket begin='' id='W5M0MpCehiHzreSzNTczkc9D'?>" EMPTY_RDF TRAILER},
    {"wrong-end", "xmp/wrapper", "The trailer says neither r nor w", as_written, .text = HEADER EMPTY_RDF "^<?xpacket end='x'?>"},

    {"compressed", "xmp/itxt-fields", "The iTXt is compressed", in_rdf, CARRIER("iTXt", "\1\0\0\0", AT_FLAG)},
    {"language", "xmp/itxt-fields", "The iTXt has a language", in_rdf, CARRIER("iTXt", "\0\0en\0\0", AT_FLAG + 2)},
    {"translated", "xmp/itxt-fields", "The iTXt has a translated keyword", in_rdf, CARRIER("iTXt", "\0\0\0XMP\0", AT_FLAG + 3)},
    {"in-text", habits, "The packet is in tEXt", as_written, .text = "^" EMPTY_RDF, CARRIER("tEXt", "", 0)},
    {"in-ztxt", habits, "The packet is in zTXt", as_written, .text = "^" EMPTY_RDF, CARRIER("zTXt", "\0", 0)},
    {"twice", "xmp/repeated", "Two chunks hold XMP", in_rdf, CARRIER("iTXt", "\0\0\0\0", AT_KEYWORD)},
};
/* clang-format on */

const struct payload_cases xmp_cases = {rows, COUNT_OF(rows)};
