/*
 * A reader of XML 1.0 (Fifth Edition) with namespaces, in UTF-8. It has no recursion, takes linear
 * time, stops at a DOCTYPE, and so knows only the five predefined entities.
 */
#ifndef METADATA_XML_H
#define METADATA_XML_H

#include "metadata/xml_reader.h"

enum xml_event {
    XML_START_TAG,   /* `element` and the attributes are set; an empty element also gets an end */
    XML_END_TAG,     /* `depth` is already that of the parent */
    XML_TEXT,        /* character data that is not all white space */
    XML_INSTRUCTION, /* `target` and `instruction` are set */
    /* No event follows these. */
    XML_DOCTYPE,
    XML_FINISHED,
    XML_STOPPED, /* `fault` says why, unless the session has halted */
};

/* text is well-formed UTF-8 of under 2 GiB. */
void open_xml(struct xml *xml, struct session *session, struct bytes text);
void close_xml(struct xml *xml);

/* Reads on to the next event, which starts at xml->event_start. */
enum xml_event next_xml_event(struct xml *xml);

#endif
