#include "metadata/xmp.h"

#include "core/cancel.h"
#include "metadata/xml.h"

/* Scopes of the reader's names, beside its own. */
#define SCOPE_PROPERTY (NO_NAME - 3)

struct packet {
    struct payload *payload;
    struct xml xml;
    /* The numbers of these names. */
    uint32_t rdf_space, rdf_rdf, rdf_description, rdf_about;

    bool has_rdf;
    uint32_t rdf_depth; /* of the first rdf:RDF while it is open, else 0 */
    bool is_in_description;
    uint32_t subject; /* the first rdf:about that is not empty, or NO_NAME */

    bool awaits_trailer;
    size_t header_start;
};

/* Whether the text goes on, at index, with `name` and a value in either kind of quotes. */
static bool has_quoted(struct bytes text, size_t index, struct bytes name, struct bytes value)
{
    const size_t opening = index + name.size, closing = opening + 1 + value.size;
    return closing < text.size && has_at(text, index, name) && has_at(text, opening + 1, value) &&
           (text.data[opening] == '"' || text.data[opening] == '\'') &&
           text.data[closing] == text.data[opening];
}

#define HAS_QUOTED(text, index, name, value)                                                       \
    has_quoted(text, index, (struct bytes)LITERAL(name), (struct bytes)LITERAL(value))

static bool has_packet_id(struct session *session, struct bytes header)
{
    for (size_t i = 0; i < header.size && may_go_on(session, 1); i++)
        if (HAS_QUOTED(header, i, "id=", "W5M0MpCehiHzreSzNTczkc9d"))
            return true;
    return false;
}

/* 7.3.2: a header with a fixed id, and a trailer. */
static void check_wrapper(struct packet *packet)
{
    const struct xml *xml = &packet->xml;
    const struct bytes content = xml->instruction;
    if (xml->target.size != sizeof "xpacket" - 1 || !HAS_AT(xml->target, 0, "xpacket"))
        return;
    const bool is_trailer = HAS_AT(content, 0, "end");
    const char *fault = NULL;
    if (is_trailer && !packet->awaits_trailer)
        fault = "the packet has a trailer but no header";
    else if (is_trailer && !HAS_QUOTED(content, 0, "end=", "r") &&
             !HAS_QUOTED(content, 0, "end=", "w"))
        fault = "the packet's trailer is neither end=\"r\" nor end=\"w\"";
    else if (!is_trailer && packet->awaits_trailer)
        fault = "the packet has a second header before its trailer";
    else if (!is_trailer && !has_packet_id(xml->session, content))
        fault = "the packet's header lacks id=\"W5M0MpCehiHzreSzNTczkc9d\"";
    if (fault)
        report_fault(packet->payload, RULE_XMP_WRAPPER, xml->event_start,
                     xml->index - xml->event_start, "%s", fault);
    packet->awaits_trailer = !is_trailer;
    packet->header_start = xml->event_start;
}

/* 6.1: the properties of a packet have different names. */
static void check_property(struct packet *packet, const struct xml_name *name)
{
    struct names *names = &packet->xml.names;
    const struct bytes key = {(const uint8_t *)&name->expanded, sizeof name->expanded};
    const uint32_t property = name_number(names, SCOPE_PROPERTY, key);
    if (property != NO_NAME && (*name_value(names, property))++)
        note_habit(packet->payload, xml_index_of(&packet->xml, name->written),
                   "a property given twice");
}

/* 7.4: all descriptions are of one resource. An attribute may be a property too (7.9.2). */
static void check_description(struct packet *packet)
{
    struct xml *xml = &packet->xml;
    for (size_t i = 0; i < xml_attribute_count(xml); i++) {
        const struct xml_attribute *attribute = xml_attribute_at(xml, i);
        const struct xml_name *name = &attribute->name;
        if (name->expanded == packet->rdf_about && attribute->value.size) {
            const uint32_t subject = xml_value_number(xml, attribute->value);
            if (packet->subject == NO_NAME)
                packet->subject = subject;
            else if (subject != packet->subject)
                report_fault(packet->payload, RULE_XMP_ABOUT, xml_index_of(xml, name->written),
                             name->written.size, "two descriptions differ in rdf:about");
        } else if (name->space != packet->rdf_space && name->space != xml->no_space &&
                   name->space != xml->xml_space && name->space != xml->xmlns_space) {
            check_property(packet, name);
        }
    }
}

/* 7.4: one rdf:RDF, at any depth, which holds only descriptions, which hold properties. */
static void check_element(struct packet *packet)
{
    const struct xml *xml = &packet->xml;
    const struct xml_name *name = &xml->element;
    const uint32_t level = packet->rdf_depth ? xml->depth - packet->rdf_depth : 0;
    if (level == 1)
        packet->is_in_description = name->expanded == packet->rdf_description;

    char quoted[64];
    if (name->expanded == packet->rdf_rdf) {
        if (packet->has_rdf)
            report_fault(packet->payload, RULE_XMP_RDF, xml->event_start, 0,
                         "the packet has a second rdf:RDF element");
        else
            packet->rdf_depth = xml->depth;
        packet->has_rdf = true;
    } else if (level == 1 && packet->is_in_description) {
        check_description(packet);
    } else if (level == 1) {
        report_fault(packet->payload, RULE_XMP_RDF_CONTENT, xml->event_start, 0,
                     "rdf:RDF holds the element '%s', not rdf:Description",
                     escape_bytes(quoted, sizeof quoted, name->written.data, name->written.size));
    } else if (level == 2 && packet->is_in_description) {
        check_property(packet, name);
    }
}

/* Returns the event that ended the reading. */
static enum xml_event check_events(struct packet *packet)
{
    struct xml *xml = &packet->xml;
    for (;;) {
        const enum xml_event event = next_xml_event(xml);
        switch (event) {
        case XML_START_TAG:
            check_element(packet);
            break;
        case XML_END_TAG:
            if (xml->depth < packet->rdf_depth)
                packet->rdf_depth = 0;
            break;
        case XML_TEXT:
            if (xml->depth == packet->rdf_depth)
                report_fault(packet->payload, RULE_XMP_RDF_CONTENT, xml->event_start, 0,
                             "rdf:RDF holds text, not rdf:Description");
            break;
        case XML_INSTRUCTION:
            check_wrapper(packet);
            break;
        default:
            return event;
        }
    }
}

static void check_packet(struct payload *payload, struct bytes text)
{
    static const struct bytes rdf_space = LITERAL("http://www.w3.org/1999/02/22-rdf-syntax-ns#");
    struct packet packet = {payload, .subject = NO_NAME};
    struct names *names = &packet.xml.names;
    open_xml(&packet.xml, payload->session, text);
    packet.rdf_space = name_number(names, XML_SCOPE_STRING, rdf_space);
    packet.rdf_rdf = name_number(names, packet.rdf_space, (struct bytes)LITERAL("RDF"));
    packet.rdf_description =
        name_number(names, packet.rdf_space, (struct bytes)LITERAL("Description"));
    packet.rdf_about = name_number(names, packet.rdf_space, (struct bytes)LITERAL("about"));

    const enum xml_event last = check_events(&packet);
    if (last == XML_DOCTYPE)
        report_fault(payload, RULE_XMP_DOCTYPE, packet.xml.event_start, sizeof "<!DOCTYPE" - 1,
                     "the packet has a DOCTYPE, and is not read further");
    if (packet.xml.fault)
        report_fault(payload, RULE_XMP_SYNTAX, packet.xml.fault_index, 0,
                     "the packet is not well-formed XML: %s", packet.xml.fault);
    if (last == XML_FINISHED && !packet.has_rdf)
        report_fault(payload, RULE_XMP_RDF, 0, text.size, "the packet has no rdf:RDF element");
    if (last == XML_FINISHED && packet.awaits_trailer)
        report_fault(payload, RULE_XMP_WRAPPER, packet.header_start, 0,
                     "the packet has a header but no trailer");
    close_xml(&packet.xml);
}

/* XML 1.0 appendix F: a byte order mark, or '<' beside zeros. */
static bool is_utf16_or_utf32(struct bytes text)
{
    return HAS_AT(text, 0, "\xfe\xff") || HAS_AT(text, 0, "\xff\xfe") ||
           HAS_AT(text, 0, "\0\0\xfe\xff") || HAS_AT(text, 0, "<\0") || HAS_AT(text, 0, "\0<") ||
           HAS_AT(text, 0, "\0\0\0<");
}

/* 7.1. Returns whether the text is fit for the XML reader. */
static bool check_encoding(struct payload *payload, struct bytes text, enum xmp_carrier carrier)
{
    uint32_t code;
    for (size_t index = 0, size; index < text.size; index += size) {
        size = decode_utf8(text, index, &code);
        if (!size && carrier != XMP_IN_UTF8_TEXT)
            report_fault(payload, RULE_XMP_ENCODING, index, 1,
                         "the packet is not UTF-8: the byte 0x%02x at index %zu starts no "
                         "well-formed character",
                         text.data[index], index);
        if (!size || (code == 0 && carrier != XMP_IN_BYTES) || !may_go_on(payload->session, 1))
            return false;
    }
    return true;
}

void check_xmp(struct payload *payload, enum xmp_carrier carrier)
{
    struct bytes text = {payload->size ? payload->bytes : (const uint8_t *)"", payload->size};
    if (carrier == XMP_IN_BYTES && is_utf16_or_utf32(text)) {
        note_habit(payload, 0, "UTF-16 or UTF-32 text, which is not checked");
    } else if (text.size > INT32_MAX) {
        note_habit(payload, 0, "2 GiB or more, which is not checked");
    } else {
        while (text.size && text.data[text.size - 1] == 0)
            text.size--;
        if (text.size < payload->size && carrier == XMP_IN_BYTES)
            note_habit(payload, text.size, "zero bytes at its end");
        if (check_encoding(payload, text, carrier))
            check_packet(payload, text);
    }
    report_habits(payload, RULE_XMP_HABITS, "the packet");
}
