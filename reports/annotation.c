#include "reports/annotation.h"

#include "reports/wording.h"

bool next_annotation(struct annotation *annotation)
{
    const struct outline *outline = annotation->outline;
    annotation->is_cause = annotation->number++ == 0 && outline->cause;
    annotation->entry = outline->witness;
    if (annotation->is_cause)
        return true;
    while (annotation->next_entry < outline->entries.count) {
        annotation->entry = &outline->entries.items[annotation->next_entry++];
        if (annotation->entry != outline->witness)
            return true;
    }
    return false;
}

int64_t annotation_offset(const struct annotation *annotation)
{
    return annotation->entry->first ? annotation->entry->first->offset : PIXVET_NONE;
}

void write_annotation(struct sink *out, escape_fn *escape, const char *separator,
                      const struct annotation *annotation)
{
    const struct outline *outline = annotation->outline;
    if (annotation->is_cause) {
        write_cause(out, escape, separator, outline);
        sink_text(out, separator);
    }
    write_description(out, escape, separator, outline, annotation->entry);
    const char *remark = pixels_remark(outline->record->report);
    if (annotation->number == 1 && remark)
        sink_printf(out, "%s%s", separator, remark);
}
