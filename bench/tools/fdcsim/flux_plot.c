/* Draws intervals and phase errors as SVG. */
#include "fdcsim/flux_plot.h"

#include "disk/fdc_recover.h"
#include "util/report.h"

#include <math.h>
#include <stdlib.h>

/* In pixels. Each track is a row, with its histogram and then its phase error. */
enum { MOST_TRACKS = 4, ROW = 240, TOP = 50, HEIGHT = 150, WIDTH = 1100 };
enum { BINS = 100, BIN = 3, HISTOGRAM_LEFT = 20, COLUMNS = 680, ERROR_LEFT = 400 };
enum { SHOWN_WINDOWS = 5, SHOWN_ERROR = 192 /* in 1/256 windows */ };

typedef struct {
    int least[COLUMNS], most[COLUMNS];
    bool heard[COLUMNS];
} envelope_t;

static void label(FILE *out, double x, double y, const char *anchor, const char *text)
{
    fprintf(out, "<text x='%.0f' y='%.0f' text-anchor='%s'>%s</text>\n", x, y, anchor, text);
}

static void number(FILE *out, double x, double y, const char *anchor, double value)
{
    char text[32];

    snprintf(text, sizeof text, "%.3g", value);
    label(out, x, y, anchor, text);
}

static void draw_histogram(FILE *out, const fdc_pulses_t *pulses, double window_ns)
{
    const uint32_t *at = fdc_pulse_positions(pulses);
    double counts[BINS] = {0};
    double tallest = 1;

    for (size_t i = 1; i < fdc_pulse_count(pulses); i++) {
        const size_t bin =
            (size_t)fmin(BINS - 1, round((at[i] - at[i - 1]) / window_ns * BINS / SHOWN_WINDOWS));
        tallest = fmax(tallest, ++counts[bin]);
    }
    fputs("<path class='intervals' d='", out);
    for (int bin = 0; bin < BINS; bin++)
        if (counts[bin] > 0)
            fprintf(out, "M%d %dv-%.1f", HISTOGRAM_LEFT + bin * BIN, TOP + HEIGHT,
                    HEIGHT * log1p(counts[bin]) / log1p(tallest));
    fprintf(out, "'/>\n<path class='axis' d='M%d %dh%d'/>\n", HISTOGRAM_LEFT, TOP + HEIGHT,
            BINS * BIN);
    for (int windows = 0; windows <= SHOWN_WINDOWS; windows++)
        number(out, HISTOGRAM_LEFT + windows * (1.0 * BINS * BIN / SHOWN_WINDOWS),
               TOP + HEIGHT + 15, "middle", windows * window_ns / 1000);
    label(out, HISTOGRAM_LEFT + BINS * BIN / 2.0, TOP + HEIGHT + 32, "middle",
          "flux interval in &#181;s; counts on a log scale");
}

static size_t column_of(uint32_t angle)
{
    return (size_t)((uint64_t)angle * COLUMNS >> 32);
}

static void widen(void *context, uint32_t angle, int error)
{
    envelope_t *envelope = context;
    const size_t column = column_of(angle);

    if (!envelope->heard[column] || error < envelope->least[column])
        envelope->least[column] = error;
    if (!envelope->heard[column] || error > envelope->most[column])
        envelope->most[column] = error;
    envelope->heard[column] = true;
}

static double height_of(int error)
{
    return TOP + HEIGHT / 2.0 * (1 - fmax(-1, fmin(1, 1.0 * error / SHOWN_ERROR)));
}

static void draw_sectors(FILE *out, const fdc_sector_track_t *track, unsigned rpm)
{
    const double bytes_in_turn = track->recording.kbps * 125.0 * 60 / rpm;

    for (const fdc_sector_t *sector = track->sectors; sector < track->sectors + track->count;
         sector++) {
        const double left = (double)column_of(sector->angle);
        const double bytes =
            40 + (sector->status == FDC_SECTOR_ID_CRC ? 0 : (double)fdc_sector_size(sector->id));
        const double width = fmin(bytes / bytes_in_turn * COLUMNS, COLUMNS - left);

        fprintf(out, "<rect class='%s' x='%.0f' y='%d' width='%.1f' height='%d'/>\n",
                fdc_sector_is_good(sector) ? "good" : "bad", ERROR_LEFT + left, TOP, width, HEIGHT);
        number(out, ERROR_LEFT + left + width / 2, TOP - 4, "middle", sector->id.r);
    }
}

static void draw_error(FILE *out, const envelope_t *envelope)
{
    fputs("<path class='error' d='", out);
    for (int column = 0; column < COLUMNS; column++)
        if (envelope->heard[column])
            fprintf(out, "M%d.5 %.1fV%.1f", ERROR_LEFT + column,
                    height_of(envelope->least[column]) + 0.5,
                    height_of(envelope->most[column]) - 0.5);
    fputs("'/>\n", out);
    for (int error = -128; error <= 128; error += 128) {
        fprintf(out, "<path class='axis' d='M%d %.0fh%d'/>\n", ERROR_LEFT, height_of(error),
                COLUMNS);
        number(out, ERROR_LEFT - 4, height_of(error) + 4, "end", error / 256.0);
    }
    label(out, ERROR_LEFT + COLUMNS / 2.0, TOP + HEIGHT + 32, "middle",
          "phase error in windows, from index to index; bad sectors are red");
}

/* Of the tracks that were read; one with no sector at all counts as one bad. */
static int bad_sectors(const fdc_sector_track_t *track)
{
    int bad = track->count == 0;

    for (size_t i = 0; i < track->count; i++)
        bad += !fdc_sector_is_good(&track->sectors[i]);
    return track->recording.kbps ? bad : -1;
}

static unsigned choose_tracks(const fdc_sectors_t *sectors, unsigned chosen[MOST_TRACKS])
{
    int bad[FDC_PLACES];
    unsigned count = 0;

    for (unsigned place = 0; place < FDC_PLACES; place++)
        bad[place] = bad_sectors(&sectors->tracks[place]);
    while (count < MOST_TRACKS) {
        unsigned worst = 0;

        for (unsigned place = 0; place < FDC_PLACES; place++)
            worst = bad[place] > bad[worst] ? place : worst;
        if (bad[worst] < (count ? 1 : 0))
            break;
        bad[worst] = -1;
        chosen[count++] = worst;
    }
    return count;
}

void flux_plot(const options_t *options, fdc_disk_t *disk, const fdc_sectors_t *sectors)
{
    unsigned chosen[MOST_TRACKS];
    const unsigned count = choose_tracks(sectors, chosen);
    FILE *out = create_or_die(options->plot);

    fprintf(out,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%u' font-size='12' "
            "font-family='sans-serif'>\n"
            "<style>.intervals{stroke:#1f77b4;stroke-width:%d}.error{stroke:#1f77b4}"
            ".axis{stroke:#555}.good{fill:#eee}.bad{fill:#f99}</style>\n"
            "<rect width='100%%' height='100%%' fill='white'/>\n",
            WIDTH, count * ROW, BIN);
    for (unsigned row = 0; row < count; row++) {
        const unsigned cylinder = chosen[row] / FDC_HEADS;
        const unsigned head = chosen[row] % FDC_HEADS;
        const fdc_sector_track_t *track = &sectors->tracks[fdc_place(cylinder, head)];
        const fdc_track_t *flux = fdc_disk_track(disk, chosen[row]);
        envelope_t envelope = {.heard = {false}};

        if (!fdc_recover_errors(flux, track->recording,
                                options->separator == FDC_SEPARATOR_COMPENSATED, widen, &envelope))
            die("fdcsim: out of memory");
        fprintf(out,
                "<g transform='translate(0 %u)'>\n<text x='%d' y='24' font-weight='bold'>"
                "Cylinder %u head %u, %s at %u kbit/s</text>\n",
                row * ROW, HISTOGRAM_LEFT, cylinder, head, track->recording.mfm ? "MFM" : "FM",
                track->recording.kbps);
        draw_histogram(out, &flux->revolutions->pulses, 5e5 / track->recording.kbps);
        draw_sectors(out, track, disk->rpm);
        draw_error(out, &envelope);
        fputs("</g>\n", out);
    }
    fputs("</svg>\n", out);
    if (fclose(out) != 0)
        die("%s: cannot write the plot", options->plot);
}
