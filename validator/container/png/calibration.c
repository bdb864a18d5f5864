/* pCAL and sCAL. Sections are those of Extensions to the PNG Third Edition Specification 1.6.0. */
#include "container/png/string_fields.h"

#define CONTENT RULE_PNG_EXTENSION_CONTENT

static bool take(struct cursor *in, uint8_t one, uint8_t other)
{
    const uint8_t byte = peek_byte(*in);
    const bool matches = byte == one || byte == other;
    in->offset += matches;
    return matches;
}

struct digits {
    bool any, any_nonzero;
};

static void take_digits(struct cursor *in, struct digits *digits)
{
    for (; is_ascii_digit(peek_byte(*in)); in->offset++) {
        digits->any = true;
        digits->any_nonzero |= peek_byte(*in) != '0';
    }
}

/* Section 2.2: a floating-point number as text. */
static void check_number(const struct cursor *number, const char *name, bool must_be_positive)
{
    struct cursor in = *number;
    struct digits mantissa = {0}, exponent = {0};
    const bool is_negative = peek_byte(in) == '-';
    take(&in, '+', '-');
    take_digits(&in, &mantissa);
    if (take(&in, '.', '.'))
        take_digits(&in, &mantissa);
    const bool has_exponent = take(&in, 'e', 'E');
    if (has_exponent) {
        take(&in, '+', '-');
        take_digits(&in, &exponent);
    }

    char quoted[QUOTE_SIZE];
    if (!mantissa.any || has_exponent != exponent.any || bytes_left(&in))
        add_finding(in.session, CONTENT, at_byte(number->offset),
                    "%s is '%s', which is not a decimal number", name,
                    quote_string(number, quoted));
    else if (must_be_positive && (is_negative || !mantissa.any_nonzero))
        add_finding(in.session, CONTENT, at_byte(number->offset), "%s is %s; it must be above zero",
                    name, quote_string(number, quoted));
}

/* The rest of a chunk is `count` numbers with zero bytes between them. */
static void check_numbers(struct png_walk *walk, struct cursor *in, const char *const *names,
                          unsigned count, bool must_be_positive)
{
    for (unsigned i = 0; i < count; i++) {
        struct cursor number;
        const bool has_more = read_string(in, names[i], &number), is_last = i + 1 == count;
        check_number(&number, names[i], must_be_positive);
        if (has_more && is_last)
            add_finding(in->session, CONTENT, at_byte(number.end),
                        "the chunk must end with %s, without a zero byte", names[i]);
        if (!has_more && !is_last) {
            report_early_end(walk, CONTENT, names[i + 1]);
            return;
        }
    }
}

static void check_unit_name(struct cursor unit)
{
    while (bytes_left(&unit)) {
        const struct field byte = read_big_endian(&unit, NULL, 1);
        if (!is_printable_latin1(byte.value)) {
            add_finding(unit.session, CONTENT, byte.at,
                        "unit_name has the byte 0x%02" PRIx32 ", which is not printable Latin-1",
                        byte.value);
            return;
        }
    }
}

/* Section 4.2. */
void check_pCAL(struct png_walk *walk, struct cursor *in)
{
    static const char *const names[] = {"p0", "p1", "p2", "p3"};
    struct cursor name, unit;
    if (!read_keyword(in, "calibration_name", CONTENT, &name) || bytes_left(in) < 10) {
        report_early_end(walk, CONTENT, "its number of parameters");
        return;
    }
    const struct field x0 = read_signed_integer(in, "x0"), x1 = read_signed_integer(in, "x1");
    if (x0.value == x1.value)
        add_finding(in->session, CONTENT, x1.at, "x0 and x1 are equal; they must differ");
    const struct field equation = read_byte_in_range(in, "equation_type", 0, 3, CONTENT);
    if (equation.value > 3)
        return;
    const unsigned count = equation.value == 0 ? 2 : equation.value == 3 ? 4 : 3;
    if (read_byte_in_range(in, "parameter_count", count, count, CONTENT).value != count)
        return;
    if (!read_string(in, "unit_name", &unit)) {
        report_early_end(walk, CONTENT, names[0]);
        return;
    }
    check_unit_name(unit);
    check_numbers(walk, in, names, count, false);
}

/* Section 4.3. */
void check_sCAL(struct png_walk *walk, struct cursor *in)
{
    static const char *const names[] = {"pixel_width", "pixel_height"};
    if (bytes_left(in) == 0) {
        report_early_end(walk, CONTENT, "its unit");
        return;
    }
    read_byte_in_range(in, "unit", 1, 2, CONTENT);
    check_numbers(walk, in, names, 2, true);
}
