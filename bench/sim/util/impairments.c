/* Parses a list of impairments. */
#include "util/impairments.h"

#include "util/text.h"

#include <math.h>

static bool take_ns(const char **at, double *ns)
{
    const bool found = text_take_time(at, ns);

    *ns /= 1e3;
    return found;
}

static bool take_millionths(const char **at, double *share)
{
    const bool negative = text_take(at, "-");

    if (!negative)
        text_take(at, "+");
    const bool found = text_take_number(at, share) && text_take(at, "%");
    *share *= negative ? -1e4 : 1e4;
    return found;
}

const char *impairments_take(const char **at, fdc_impairments_t *how)
{
    const struct {
        const char *name;
        int32_t *field;
        bool (*take)(const char **at, double *value);
        double least, most;
        const char *wanted;
    } settings[] = {
        {"jitter", &how->jitter, take_ns, 0, 1e4, "a time up to 10us"},
        {"pulse_width", &how->pulse_width, take_ns, 0, 1e5, "a time up to 100us"},
        {"speed", &how->speed, take_millionths, -5e5, 5e5, "-50% to 50%"},
        {"flutter", &how->flutter, take_millionths, 0, 5e5, "0% to 50%"},
        {"flutter_rate", &how->flutter_hz, text_take_frequency, 1, 1e4, "1Hz to 10kHz"},
        {"dropouts", &how->dropouts, text_take_number, 0, 100, "a number up to 100"},
        {"dropout", &how->dropout, take_ns, 0, 1e8, "a time up to 100ms"},
        {"splice", &how->splice, take_ns, 0, 1e7, "a time up to 10ms"},
    };
    enum { COUNT = sizeof settings / sizeof settings[0], FLUTTER_HZ = 300, DROPOUT_NS = 100000 };

    *how = (fdc_impairments_t){.flutter_hz = FLUTTER_HZ, .dropout = DROPOUT_NS};
    for (; !text_at_end(at); text_take(at, ",")) {
        size_t i = 0;
        double value = 0;

        while (i < COUNT && !text_take_word(at, settings[i].name))
            i++;
        if (i == COUNT || !text_take(at, "="))
            return "jitter=, pulse_width=, speed=, flutter=, flutter_rate=, dropouts=, dropout= or "
                   "splice=";

        const char *start = *at;
        if (!settings[i].take(at, &value) || value < settings[i].least ||
            value > settings[i].most) {
            *at = start;
            return settings[i].wanted;
        }
        *settings[i].field = (int32_t)lround(value);
    }
    return NULL;
}
