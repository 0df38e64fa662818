/* Matches a track's flux intervals with the known rates. */
#include "disk/fdc_detect.h"

/* A sync field is a run of equal intervals, one bit long in both encodings. The mark behind it
 * tells them apart. Only sums of intervals are judged, since peak shift cancels within a sum. */
enum { RUN = 12, MARK = 10, MOST_VOTES = 64 };

typedef struct {
    unsigned votes;
    uint64_t run_ns; /* summed over the votes */
} tally_t;

/* Whether `span` is `half_bits` long, give or take `slack` sixteenths of a bit. */
static bool about(uint64_t span, uint64_t run, unsigned half_bits, unsigned slack)
{
    const uint64_t sixteenths = span * RUN * 16;
    return sixteenths - run * (half_bits * 8 - slack) <= run * 2 * slack;
}

static bool is_even_run(const uint32_t *at)
{
    for (size_t i = 0; i < RUN; i += 2)
        if (!about(at[i + 2] - at[i], at[RUN] - at[0], 4, 6))
            return false;
    return true;
}

/* A1 A1 is 3 4 3 4 3, 2 4 3 4 3 half bits after the last zero's clock. */
static bool is_mfm_mark(const uint32_t *at, uint64_t run)
{
    return about(at[10] - at[0], run, 33, 12) && about(at[5] - at[0], run, 17, 9) &&
           about(at[2] - at[0], run, 7, 6);
}

/* FE is 1 1 1 2 2 2 1 1 1 1 half bits after its own first clock. */
static bool is_fm_mark(const uint32_t *at, uint64_t run)
{
    return about(at[3] - at[0], run, 3, 6) && about(at[6] - at[3], run, 6, 9) &&
           about(at[10] - at[6], run, 4, 6);
}

static unsigned usual_rate(unsigned measured)
{
    static const unsigned USUAL[] = {125, 250, 500, 1000};

    /* A 300 rpm disk in a 360 rpm drive. */
    for (unsigned rate = 150; rate <= 300; rate *= 2)
        if (measured * 100 >= rate * 97 && measured * 100 <= rate * 103)
            return rate;
    for (size_t i = 0; i < sizeof USUAL / sizeof USUAL[0]; i++)
        if (measured * 100 >= USUAL[i] * 79 && measured * 100 <= USUAL[i] * 127)
            return USUAL[i];
    return measured;
}

static void count_votes(const fdc_pulses_t *pulses, tally_t *fm, tally_t *mfm)
{
    for (size_t i = 0; i + RUN + 1 + MARK < fdc_pulse_count(pulses); i++) {
        const uint32_t *at = fdc_pulse_positions(pulses) + i;
        const uint64_t run = at[RUN] - at[0];
        const uint32_t *mark =
            at + RUN + 1; /* its first pulse is shifted, so the run ends sooner */
        tally_t *tally = is_mfm_mark(mark, run) ? mfm : is_fm_mark(mark, run) ? fm : NULL;

        if (tally && run > 0 && tally->votes < MOST_VOTES && is_even_run(at)) {
            tally->votes++;
            tally->run_ns += run;
        }
    }
}

static unsigned rate_of(const tally_t *tally)
{
    if (tally->votes == 0)
        return 0;
    const uint64_t kbps =
        (UINT64_C(1000000) * RUN * tally->votes + tally->run_ns / 2) / tally->run_ns;
    return kbps < FDC_KBPS_MIN || kbps > FDC_KBPS_MAX ? 0 : usual_rate((unsigned)kbps);
}

unsigned fdc_detect_recording(const fdc_track_t *track, fdc_recording_t *recording)
{
    tally_t fm = {0};
    tally_t mfm = {0};

    for (unsigned i = 0; i < track->count && fm.votes + mfm.votes == 0; i++)
        count_votes(&track->revolutions[i].pulses, &fm, &mfm);

    const tally_t *winner = fm.votes > mfm.votes ? &fm : &mfm;
    if (rate_of(winner) == 0)
        return 0;
    *recording = (fdc_recording_t){winner == &mfm, rate_of(winner)};
    return 2 * rate_of(&fm) == rate_of(&mfm) ? 2 : 1;
}

unsigned fdc_disk_recording(fdc_disk_t *disk, unsigned place, fdc_recording_t *recording)
{
    const fdc_sector_track_t *sectors = disk->sectors ? &disk->sectors->tracks[place] : NULL;

    if (!sectors || !sectors->count || disk->written[place].count)
        return fdc_detect_recording(fdc_disk_track(disk, place), recording);
    *recording = sectors->recording;
    return 1U + fdc_sector_track_is_mixed(sectors);
}
