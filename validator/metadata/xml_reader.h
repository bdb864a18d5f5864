/* The state of the XML reader, and what its files offer each other. Numbers are XML 1.0's clauses.
 */
#ifndef METADATA_XML_READER_H
#define METADATA_XML_READER_H

#include "metadata/names.h"

/* The scopes of xml.names. A local name's scope is the number of its namespace. */
#define XML_SCOPE_STRING (NO_NAME - 1) /* namespaces, and any other attribute value */
#define XML_SCOPE_PREFIX (NO_NAME - 2)

struct xml_name {
    struct bytes written; /* with its prefix */
    size_t prefix_size;   /* 0 if it has none */
    uint32_t space;       /* the number of its namespace; that of "" if it is in none */
    uint32_t expanded;    /* the number of the namespace and local name together */
};

struct xml_attribute {
    struct xml_name name;
    struct bytes value; /* as written, without the quotes */
};

struct xml {
    struct session *session;
    struct bytes text;
    size_t index; /* of the next byte */
    struct names names;

    /* The latest event. */
    size_t event_start;
    uint32_t depth; /* how many elements are open */
    struct xml_name element;
    struct buffer attributes; /* struct xml_attribute, namespace declarations included */
    struct bytes target, instruction;

    const char *fault; /* the first; it completes "the packet is not well-formed XML: ..." */
    size_t fault_index;

    struct buffer open_elements, shadowed_bindings, scratch;
    uint32_t tags_read;
    bool has_root, is_in_empty_element;
    uint32_t no_space, xml_space, xmlns_space;
};

static inline size_t xml_attribute_count(const struct xml *xml)
{
    return xml->attributes.size / sizeof(struct xml_attribute);
}

static inline struct xml_attribute *xml_attribute_at(const struct xml *xml, size_t number)
{
    return (struct xml_attribute *)xml->attributes.data + number;
}

static inline size_t xml_index_of(const struct xml *xml, struct bytes part)
{
    return (size_t)(part.data - xml->text.data);
}

/* xml_text.c. Functions that return bool give false once there is a fault or a halt. */

/* Records a fault, unless there is one already. At the end of the text, that end is the fault. */
bool xml_fail(struct xml *xml, size_t index, const char *fault);
/* The size of the UTF-8 character at index, or 0 if none starts there. */
size_t decode_utf8(struct bytes text, size_t index, uint32_t *code);
/* These two tell whether they passed anything, and record no fault. */
bool xml_skip(struct xml *xml, const char *literal);
bool xml_skip_space(struct xml *xml);
/* Passes one character that XML allows. */
bool xml_read_character(struct xml *xml, uint32_t *code);
/* Passes characters up to and including a delimiter. */
bool xml_read_until(struct xml *xml, const char *delimiter, struct bytes *passed);
/* A name with at most one colon, which neither starts nor ends it. */
bool xml_read_name(struct xml *xml, struct xml_name *name);
/* Passes a character or a reference to one. */
bool xml_read_data(struct xml *xml, uint32_t *code);
/* The number of an attribute's value once its references and white space are normalised. */
uint32_t xml_value_number(struct xml *xml, struct bytes value);

/* xml_namespaces.c */
bool xml_bind_reserved_prefixes(struct xml *xml);
/* Takes in the declarations of the tag just read, and resolves its names. */
bool xml_resolve_tag(struct xml *xml);
/* Undoes the declarations made since shadowed_bindings had this size. */
void xml_unbind(struct xml *xml, size_t size);

#endif
