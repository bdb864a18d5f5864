/* The markup of an XML document. Numbers are clauses of XML 1.0. */
#include "metadata/xml.h"

#include "core/cancel.h"

struct open_element {
    uint32_t name_index, name_size;
    size_t bindings_size; /* of shadowed_bindings, before its start tag */
};

static bool expect(struct xml *xml, const char *literal, const char *fault)
{
    return xml_skip(xml, literal) || xml_fail(xml, xml->index, fault);
}

static bool is_at(const struct xml *xml, char character)
{
    return xml->index < xml->text.size && xml->text.data[xml->index] == (uint8_t)character;
}

/* 2.3 and 3.1: Eq and AttValue. */
static bool read_value(struct xml *xml, struct bytes *value)
{
    xml_skip_space(xml);
    if (!expect(xml, "=", "an attribute has no value"))
        return false;
    xml_skip_space(xml);
    const char *quote = is_at(xml, '\'') ? "'" : "\"";
    if (!expect(xml, quote, "an attribute's value is not in quotes"))
        return false;
    const size_t start = xml->index;
    for (uint32_t code; !xml_skip(xml, quote);) {
        if (is_at(xml, '<'))
            return xml_fail(xml, xml->index, "an attribute's value holds '<'");
        if (!xml_read_data(xml, &code))
            return false;
    }
    *value = (struct bytes){xml->text.data + start, xml->index - 1 - start};
    return true;
}

/* 2.8, VersionNum. */
static bool is_version(struct bytes value)
{
    for (size_t i = 2; i < value.size; i++)
        if (!is_ascii_digit(value.data[i]))
            return false;
    return value.size > 2 && HAS_AT(value, 0, "1.");
}

/* 4.3.3, EncName. What it names does not count, since the image format sets the encoding. */
static bool is_encoding_name(struct bytes value)
{
    for (size_t i = 1; i < value.size; i++)
        if (!is_ascii_letter(value.data[i]) && !is_ascii_digit(value.data[i]) &&
            !strchr("._-", value.data[i]))
            return false;
    return value.size && is_ascii_letter(value.data[0]);
}

/* 2.9. */
static bool is_yes_or_no(struct bytes value)
{
    return (value.size == 3 && HAS_AT(value, 0, "yes")) ||
           (value.size == 2 && HAS_AT(value, 0, "no"));
}

/* 2.8, XMLDecl, if the text starts with one. */
static bool read_declaration(struct xml *xml)
{
    static const struct {
        const char *name;
        bool (*is_legal)(struct bytes value);
    } parts[] = {
        {"version", is_version}, {"encoding", is_encoding_name}, {"standalone", is_yes_or_no}};
    static const char malformed[] = "the XML declaration is malformed";
    const size_t start = xml->index;
    bool has_space = xml_skip(xml, "<?xml") && xml_skip_space(xml);
    if (!has_space) {
        xml->index = start;
        return true;
    }
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        struct bytes value = {0};
        if (has_space && xml_skip(xml, parts[i].name)) {
            if (!read_value(xml, &value) || !parts[i].is_legal(value))
                return xml_fail(xml, start, malformed);
            has_space = xml_skip_space(xml);
        } else if (i == 0) {
            return xml_fail(xml, start, malformed);
        }
    }
    return expect(xml, "?>", malformed);
}

/* 2.5, after "<!--". */
static bool read_comment(struct xml *xml)
{
    struct bytes comment;
    return xml_read_until(xml, "--", &comment) && expect(xml, ">", "a comment holds '--'");
}

/* 2.6, after "<?". */
static bool read_instruction(struct xml *xml)
{
    struct xml_name target;
    if (!xml_read_name(xml, &target))
        return false;
    xml->target = target.written;
    xml->instruction = (struct bytes){xml->text.data + xml->index, 0};
    if (target.prefix_size)
        return xml_fail(xml, xml->event_start, "the target of an instruction holds a colon");
    if (xml->target.size == 3 && has_at_any_case(xml->target, 0, "xml"))
        return xml_fail(xml, xml->event_start,
                        "an XML declaration is malformed or not at the start");
    return xml_skip_space(xml) ? xml_read_until(xml, "?>", &xml->instruction)
                               : expect(xml, "?>", "no space follows the target of an instruction");
}

static bool read_attributes(struct xml *xml)
{
    xml->attributes.size = 0;
    for (;;) {
        const bool has_space = xml_skip_space(xml);
        xml->is_in_empty_element = xml_skip(xml, "/>");
        if (xml->is_in_empty_element || xml_skip(xml, ">"))
            return true;
        if (!has_space)
            return xml_fail(xml, xml->index, "a tag is not closed, or lacks a space");
        struct xml_attribute attribute;
        if (!xml_read_name(xml, &attribute.name) || !read_value(xml, &attribute.value) ||
            !buffer_append(xml->session, &xml->attributes, &attribute, sizeof attribute))
            return false;
    }
}

/* 3.1, after "<". */
static bool read_start_tag(struct xml *xml)
{
    if (!xml_read_name(xml, &xml->element))
        return false;
    if (xml->depth == 0 && xml->has_root)
        return xml_fail(xml, xml->event_start, "a second element follows the root");
    const struct open_element opened = {(uint32_t)xml_index_of(xml, xml->element.written),
                                        (uint32_t)xml->element.written.size,
                                        xml->shadowed_bindings.size};
    xml->has_root = true;
    xml->depth++;
    return read_attributes(xml) && xml_resolve_tag(xml) &&
           buffer_append(xml->session, &xml->open_elements, &opened, sizeof opened);
}

/* Returns the name of the element. */
static struct bytes close_element(struct xml *xml)
{
    const struct open_element *closed =
        (struct open_element *)xml->open_elements.data + --xml->depth;
    xml->open_elements.size -= sizeof *closed;
    xml->is_in_empty_element = false;
    xml_unbind(xml, closed->bindings_size);
    return (struct bytes){xml->text.data + closed->name_index, closed->name_size};
}

/* 3.1, after "</". */
static bool read_end_tag(struct xml *xml)
{
    struct xml_name name;
    if (xml->depth == 0)
        return xml_fail(xml, xml->event_start, "an end tag has no start tag");
    if (!xml_read_name(xml, &name))
        return false;
    xml_skip_space(xml);
    if (!expect(xml, ">", "an end tag is not closed"))
        return false;
    const struct bytes opened = close_element(xml);
    return (opened.size == name.written.size && has_at(opened, 0, name.written)) ||
           xml_fail(xml, xml->event_start, "an end tag does not match its start tag");
}

/* 2.4, from its first character that is not white space. */
static bool read_text(struct xml *xml)
{
    if (xml->depth == 0)
        return xml_fail(xml, xml->index, "there is text outside the root element");
    for (uint32_t code; xml->index < xml->text.size && !is_at(xml, '<');) {
        if (is_at(xml, ']') && HAS_AT(xml->text, xml->index, "]]>"))
            return xml_fail(xml, xml->index, "text holds ']]>'");
        if (!xml_read_data(xml, &code))
            return false;
    }
    return true;
}

static enum xml_event event_if(bool is_well_formed, enum xml_event event)
{
    return is_well_formed ? event : XML_STOPPED;
}

enum xml_event next_xml_event(struct xml *xml)
{
    if (xml->fault || !may_go_on(xml->session, 1))
        return XML_STOPPED;
    if (xml->is_in_empty_element) {
        close_element(xml);
        return XML_END_TAG;
    }
    for (xml_skip_space(xml); xml_skip(xml, "<!--"); xml_skip_space(xml))
        if (!read_comment(xml))
            return XML_STOPPED;

    struct bytes section;
    xml->event_start = xml->index;
    if (xml->index == xml->text.size)
        return event_if((xml->has_root && xml->depth == 0) || xml_fail(xml, xml->index, ""),
                        XML_FINISHED);
    if (!xml_skip(xml, "<"))
        return event_if(read_text(xml), XML_TEXT);
    if (xml_skip(xml, "/"))
        return event_if(read_end_tag(xml), XML_END_TAG);
    if (xml_skip(xml, "?"))
        return event_if(read_instruction(xml), XML_INSTRUCTION);
    if (xml->depth && xml_skip(xml, "![CDATA["))
        return event_if(xml_read_until(xml, "]]>", &section), XML_TEXT);
    if (!xml->has_root && xml_skip(xml, "!DOCTYPE"))
        return XML_DOCTYPE;
    return event_if(read_start_tag(xml), XML_START_TAG);
}

void open_xml(struct xml *xml, struct session *session, struct bytes text)
{
    *xml = (struct xml){session, text, .names = {.session = session}};
    xml_skip(xml, "\xef\xbb\xbf");
    if (xml_bind_reserved_prefixes(xml))
        read_declaration(xml);
}

void close_xml(struct xml *xml)
{
    release_names(&xml->names);
    release(xml->session, xml->attributes.data);
    release(xml->session, xml->open_elements.data);
    release(xml->session, xml->shadowed_bindings.data);
    release(xml->session, xml->scratch.data);
}
