/*
 * Namespaces in XML 1.0 (Third Edition). A prefix's value in xml.names is its namespace plus 1, or
 * 0 while it is undeclared; an attribute's is the count of tags at its latest use.
 */
#include "metadata/xml_reader.h"

struct binding {
    uint32_t prefix, value;
};

static struct bytes prefix_of(const struct xml_name *name)
{
    return (struct bytes){name->written.data, name->prefix_size};
}

static struct bytes local_part_of(const struct xml_name *name)
{
    const size_t skipped = name->prefix_size ? name->prefix_size + 1 : 0;
    return (struct bytes){name->written.data + skipped, name->written.size - skipped};
}

#define IS(part, text) ((part).size == sizeof(text) - 1 && HAS_AT(part, 0, text))

static bool is_declaration(const struct xml_name *name)
{
    return IS(name->prefix_size ? prefix_of(name) : name->written, "xmlns");
}

static bool bind(struct xml *xml, struct bytes prefix, uint32_t space)
{
    const uint32_t number = name_number(&xml->names, XML_SCOPE_PREFIX, prefix);
    if (number == NO_NAME)
        return false;
    const struct binding shadowed = {number, *name_value(&xml->names, number)};
    *name_value(&xml->names, number) = space + 1;
    return buffer_append(xml->session, &xml->shadowed_bindings, &shadowed, sizeof shadowed);
}

void xml_unbind(struct xml *xml, size_t size)
{
    for (struct binding shadowed; xml->shadowed_bindings.size > size;) {
        xml->shadowed_bindings.size -= sizeof shadowed;
        memcpy(&shadowed, xml->shadowed_bindings.data + xml->shadowed_bindings.size,
               sizeof shadowed);
        *name_value(&xml->names, shadowed.prefix) = shadowed.value;
    }
}

bool xml_bind_reserved_prefixes(struct xml *xml)
{
    static const struct bytes nothing = LITERAL(""), xml_prefix = LITERAL("xml");
    static const struct bytes xml_space = LITERAL("http://www.w3.org/XML/1998/namespace");
    static const struct bytes xmlns_space = LITERAL("http://www.w3.org/2000/xmlns/");
    xml->no_space = name_number(&xml->names, XML_SCOPE_STRING, nothing);
    xml->xml_space = name_number(&xml->names, XML_SCOPE_STRING, xml_space);
    xml->xmlns_space = name_number(&xml->names, XML_SCOPE_STRING, xmlns_space);
    return !halted(xml->session) && bind(xml, nothing, xml->no_space) &&
           bind(xml, xml_prefix, xml->xml_space);
}

/* Section 3: the two reserved prefixes keep their namespaces, and only the default may be empty. */
static bool declare(struct xml *xml, const struct xml_attribute *attribute)
{
    const struct xml_name *name = &attribute->name;
    const struct bytes prefix = name->prefix_size ? local_part_of(name) : prefix_of(name);
    const size_t index = xml_index_of(xml, name->written);
    const uint32_t space = xml_value_number(xml, attribute->value);
    if (space == NO_NAME)
        return false;
    if (IS(prefix, "xmlns") || space == xml->xmlns_space ||
        IS(prefix, "xml") != (space == xml->xml_space))
        return xml_fail(xml, index, "a reserved prefix or namespace is declared anew");
    if (prefix.size && space == xml->no_space)
        return xml_fail(xml, index, "a prefix is declared with an empty namespace");
    return bind(xml, prefix, space);
}

/* Sections 5 and 6.2: the default namespace applies to elements, and not to attributes. */
static bool resolve(struct xml *xml, struct xml_name *name, bool is_attribute)
{
    if (is_attribute && is_declaration(name)) {
        name->space = xml->xmlns_space;
    } else if (is_attribute && !name->prefix_size) {
        name->space = xml->no_space;
    } else {
        const uint32_t prefix = name_number(&xml->names, XML_SCOPE_PREFIX, prefix_of(name));
        if (prefix == NO_NAME)
            return false;
        if (!*name_value(&xml->names, prefix))
            return xml_fail(xml, xml_index_of(xml, name->written), "a prefix is not declared");
        name->space = *name_value(&xml->names, prefix) - 1;
    }
    name->expanded = name_number(&xml->names, name->space, local_part_of(name));
    return name->expanded != NO_NAME;
}

bool xml_resolve_tag(struct xml *xml)
{
    const size_t count = xml_attribute_count(xml);
    for (size_t i = 0; i < count; i++)
        if (is_declaration(&xml_attribute_at(xml, i)->name) &&
            !declare(xml, xml_attribute_at(xml, i)))
            return false;
    if (!resolve(xml, &xml->element, false))
        return false;

    /* Section 6.3. */
    xml->tags_read++;
    for (size_t i = 0; i < count; i++) {
        struct xml_name *name = &xml_attribute_at(xml, i)->name;
        if (!resolve(xml, name, true))
            return false;
        uint32_t *latest_use = name_value(&xml->names, name->expanded);
        if (*latest_use == xml->tags_read)
            return xml_fail(xml, xml_index_of(xml, name->written), "an attribute is repeated");
        *latest_use = xml->tags_read;
    }
    return true;
}
