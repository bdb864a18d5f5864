#include "reports/annotation.h"

#include "reports/wording.h"

bool next_annotation(struct annotation *annotation)
{
    const struct outline *outline = annotation->outline;
    const size_t index = annotation->number++, causes = outline->cause != NULL;
    if (index >= causes + outline->entries.count)
        return false;
    annotation->is_cause = index < causes;
    annotation->entry =
        annotation->is_cause ? gravest_entry(outline) : &outline->entries.items[index - causes];
    return true;
}

int64_t annotation_offset(const struct annotation *annotation)
{
    if (annotation->is_cause)
        return annotation->outline->cause->offset;
    return annotation->entry->first ? annotation->entry->first->offset : PIXVET_NONE;
}

void write_annotation(struct sink *out, escape_fn *escape, const char *separator,
                      const struct annotation *annotation)
{
    const struct outline *outline = annotation->outline;
    if (annotation->is_cause)
        write_cause(out, escape, separator, outline);
    else
        write_description(out, escape, separator, outline, annotation->entry);
    const char *remark = pixels_remark(outline->record->report);
    if (annotation->number == 1 && remark)
        sink_printf(out, "%s%s", separator, remark);
}
