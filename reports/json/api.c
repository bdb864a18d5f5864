/* The entry points of pixvet/json.h. */
#include <pixvet/json.h>
#include <string.h>

#include "reports/json/values.h"

/* The caller's buffer. The length goes on counting after it is full. */
struct bounded {
    char *buffer;
    size_t size;
    size_t length;
};

static int take(void *target, const char *bytes, size_t count)
{
    struct bounded *text = target;
    if (text->length < text->size) {
        const size_t room = text->size - text->length;
        memcpy(text->buffer + text->length, bytes, count < room ? count : room);
    }
    text->length += count;
    return 0;
}

static size_t terminate(const struct bounded *text)
{
    if (text->size > 0)
        text->buffer[text->length < text->size ? text->length : text->size - 1] = '\0';
    return text->length;
}

size_t pixvet_report_json(const struct pixvet_report *report, const char *path, char *buffer,
                          size_t size)
{
    struct bounded text = {buffer, size, 0};
    struct sink out = {.take = take, .target = &text};
    struct json json = json_document(&out);
    json_record(&json, NULL, &(struct file_record){.path = path ? path : "-", .report = report});
    return terminate(&text);
}

size_t pixvet_rules_json(char *buffer, size_t size)
{
    struct bounded text = {buffer, size, 0};
    struct sink out = {.take = take, .target = &text};
    struct json json = json_document(&out);
    json_catalogue(&json);
    return terminate(&text);
}
