#include <ctype.h>
#include <inttypes.h>

#include "simulator/engine/state.h"

// A readout has four and a half digits (documented), which this exceeds but cannot overflow with.
enum { MAX_DIGITS = 6 };

typedef struct {
    int64_t digits;
    int decimals;
    char point;
} Decimal;

static void skip_spaces(const char **at)
{
    while (**at == ' ')
        ++*at;
}

// Moves past the number and the sign that must follow it.
static bool read_decimal(const char **at, char follower, Decimal *number)
{
    skip_spaces(at);
    bool is_negative = **at == '-';
    *at += is_negative || **at == '+';
    *number = (Decimal){0};
    int count = 0;
    for (; count <= MAX_DIGITS; ++*at) {
        if (isdigit((unsigned char)**at)) {
            number->digits = number->digits * 10 + (**at - '0');
            number->decimals += number->point != 0;
            count++;
        } else if ((**at == '.' || **at == ',') && !number->point) {
            number->point = **at;
        } else {
            break;
        }
    }
    number->digits *= is_negative ? -1 : 1;
    skip_spaces(at);
    return count > 0 && count <= MAX_DIGITS && (!follower || *(*at)++ == follower);
}

static bool parse_scale(const char *text, Scale *scale)
{
    Decimal values[2], numbers[2];
    if (!read_decimal(&text, '=', &values[0]) || !read_decimal(&text, ';', &numbers[0]) ||
        !read_decimal(&text, '=', &values[1]) || !read_decimal(&text, 0, &numbers[1]) ||
        values[0].point || values[1].point || values[0].digits == values[1].digits)
        return false;
    const Decimal *finer = &numbers[numbers[1].decimals > numbers[0].decimals];
    *scale = (Scale){.decimals = finer->decimals, .point = finer->point};
    for (size_t i = 0; i < 2; i++) {
        scale->values[i] = (int)values[i].digits;
        scale->numbers[i] = numbers[i].digits;
        for (int decimals = numbers[i].decimals; decimals < scale->decimals; decimals++)
            scale->numbers[i] *= 10;
    }
    return true;
}

bool scale_read(Display *display, ByteView text, Scale *scale)
{
    Bytes expanded = {0};
    text_expand(display, text, &expanded);
    bool is_scale = parse_scale(bytes_text(&expanded), scale);
    bytes_free(&expanded);
    if (!is_scale)
        report(display, REPORT_MISTAKE, "the scale is not of the form \"0=-1.5;100=1.5\"");
    return is_scale;
}

static int64_t rounded_quotient(int64_t dividend, int64_t divisor)
{
    int64_t size = (llabs(dividend) + llabs(divisor) / 2) / llabs(divisor);
    return (dividend < 0) != (divisor < 0) ? -size : size;
}

// Rounding to the nearest is inferred.
void scale_put(Bytes *text, const Scale *scale, int value)
{
    int64_t rise = (scale->numbers[1] - scale->numbers[0]) * (value - scale->values[0]);
    int64_t number =
        scale->numbers[0] + rounded_quotient(rise, scale->values[1] - scale->values[0]);
    int64_t unit = 1;
    for (int i = 0; i < scale->decimals; i++)
        unit *= 10;
    int64_t size = number < 0 ? -number : number;
    bytes_format(text, "%s%" PRId64, number < 0 ? "-" : "", size / unit);
    if (scale->decimals)
        bytes_format(text, "%c%0*" PRId64, scale->point, scale->decimals, size % unit);
}

void readout_draw(Display *display, Readout *readout, int value)
{
    if (!readout->is_defined)
        return;
    Bytes text = {0};
    scale_put(&text, &readout->scale, value);
    TextBlock block = text_block(display, &readout->lettering, &readout->ink, bytes_view(&text));
    canvas_fill(&display->canvas, readout->shown, ink_brush(display, &readout->ink).back);
    readout->shown =
        text_write_at(display, &block, readout->end, readout->lettering.angle, ALIGN_END);
    bytes_free(&text);
}

void gauge_set(Gauge *gauge, int value)
{
    gauge->value =
        clamped(value, MIN_OF(gauge->start, gauge->end), MAX_OF(gauge->start, gauge->end));
}

int gauge_position(const Gauge *gauge, int steps)
{
    int span = gauge->end - gauge->start;
    return span ? (gauge->value - gauge->start) * steps / span : 0;
}

int gauge_value_at(const Gauge *gauge, int position, int steps)
{
    if (steps <= 0)
        return gauge->start;
    return gauge->start +
           (int)rounded_quotient(clamped(position, 0, steps) * (gauge->end - gauge->start), steps);
}

void gauge_define_readout(Display *display, Gauge *gauge, const Call *call, LetteringUse lettering,
                          InkUse ink)
{
    Scale scale;
    if (!scale_read(display, call->rest, &scale))
        return;
    gauge->readout = (Readout){true,
                               scale,
                               *lettering_for(display, lettering),
                               *ink_for(display, ink),
                               call_point(call, 1),
                               EMPTY_RECT};
    readout_draw(display, &gauge->readout, gauge->value);
}

void gauge_forget(Display *display, Gauge *gauge, Rect place, bool erases)
{
    if (gauge->is_defined && erases) {
        canvas_fill(&display->canvas, place, background_paint(display));
        if (gauge->readout.is_defined)
            canvas_fill(&display->canvas, gauge->readout.shown, background_paint(display));
    }
    gauge->is_defined = false;
}
