/* Finds the sectors that a track lacks, by the tracks like it. */
#include "fdcsim/survey.h"

typedef struct {
    const fdc_sector_track_t *tracks;
    numbers_t numbers[FDC_PLACES];
    numbers_t sound[FDC_PLACES]; /* of IDs with a good CRC, which alone speak for other tracks */
    uint8_t size_codes[FDC_PLACES];
} census_t;

static void add(numbers_t *numbers, unsigned r)
{
    numbers->count += !numbers->has[r];
    numbers->has[r] = true;
}

static numbers_t numbers_of(const fdc_sector_track_t *track, fdc_sector_status_t worst)
{
    numbers_t numbers = {.count = 0};

    for (size_t i = 0; i < track->count; i++)
        if (track->sectors[i].status >= worst)
            add(&numbers, track->sectors[i].id.r);
    return numbers;
}

numbers_t survey_numbers(const fdc_sector_track_t *track)
{
    return numbers_of(track, FDC_SECTOR_ID_CRC);
}

uint8_t survey_size_code(const fdc_sector_track_t *track)
{
    unsigned votes[UINT8_MAX + 1] = {0};
    uint8_t best = 0;

    for (size_t i = 0; i < track->count; i++) {
        const uint8_t code = track->sectors[i].id.n;

        votes[code]++;
        best = votes[code] > votes[best] ? code : best;
    }
    return best;
}

/* An unusual rate is a measured one, and varies a little. */
static bool same_kind(const census_t *census, unsigned a, unsigned b)
{
    const fdc_recording_t one = census->tracks[a].recording;
    const fdc_recording_t other = census->tracks[b].recording;

    return census->tracks[b].count && census->size_codes[a] == census->size_codes[b] &&
           one.mfm == other.mfm && 10 * one.kbps <= 11 * other.kbps &&
           10 * other.kbps <= 11 * one.kbps;
}

/* Finds the numbers that most other tracks of its side and kind have. Returns how many tracks. */
static unsigned ask_peers(const census_t *census, unsigned place, numbers_t *usual)
{
    unsigned votes[SECTOR_NUMBERS] = {0};
    unsigned peers = 0;

    for (unsigned other = place % FDC_HEADS; other < FDC_PLACES; other += FDC_HEADS) {
        if (other == place || !same_kind(census, place, other))
            continue;
        peers++;
        for (unsigned r = 0; r < SECTOR_NUMBERS; r++)
            votes[r] += census->sound[other].has[r];
    }
    *usual = (numbers_t){.count = 0};
    for (unsigned r = 0; r < SECTOR_NUMBERS; r++)
        if (2 * votes[r] > peers)
            add(usual, r);
    return peers;
}

static unsigned judge_track(const census_t *census, unsigned place, finding_t *finding)
{
    const numbers_t *own = &census->numbers[place];
    const numbers_t *sound = &census->sound[place];
    size_t garbled = 0;
    numbers_t usual;
    numbers_t absent = {.count = 0};
    const unsigned peers = ask_peers(census, place, &usual);

    for (unsigned r = 0; r < SECTOR_NUMBERS; r++) {
        if (usual.has[r] && !own->has[r])
            add(&absent, r);
        garbled += own->has[r] && !sound->has[r] && !usual.has[r];
    }

    const size_t shared = usual.count - absent.count;
    finding->odd_numbers = peers > 1 && shared < own->count;
    /* Garbled IDs already count as bad, and a track with its own numbering has lost nothing. */
    if (absent.count > garbled && 2 * shared > sound->count)
        finding->missing = absent;
    return peers;
}

static void judge_side(survey_t *survey, const census_t *census, unsigned head)
{
    unsigned *typical = &survey->typical[head];
    unsigned best = 0;

    *typical = FDC_PLACES;
    for (unsigned place = head; place < FDC_PLACES; place += FDC_HEADS) {
        finding_t *finding = &survey->tracks[place];
        if (!census->tracks[place].count)
            continue;

        const unsigned peers = judge_track(census, place, finding);
        const unsigned score = 2 * peers + 1 + (!finding->odd_numbers && !finding->missing.count);
        if (score > best) {
            best = score;
            *typical = place;
        }
    }
    for (unsigned place = head; place < FDC_PLACES; place += FDC_HEADS)
        survey->tracks[place].rare_kind =
            census->tracks[place].count && !same_kind(census, *typical, place);
}

/* A 48 tpi disk in a 96 tpi drive has only noise at every odd step. Its IDs count half as fast. */
static bool is_double_stepped(const census_t *census, unsigned before, unsigned after)
{
    const fdc_sector_track_t *tracks = census->tracks;
    const unsigned steps = (after - before) / FDC_HEADS;
    const int cylinders = tracks[after].sectors->id.c - tracks[before].sectors->id.c;

    return 2 * cylinders == (int)steps;
}

static void judge_gap(survey_t *survey, const census_t *census, unsigned before, unsigned after)
{
    const unsigned stride = is_double_stepped(census, before, after) ? 2 * FDC_HEADS : FDC_HEADS;
    const unsigned typical = survey->typical[before % FDC_HEADS];
    const unsigned model = same_kind(census, typical, after) ? typical : after;

    for (unsigned place = before + stride; place < after; place += stride) {
        finding_t *finding = &survey->tracks[place];

        finding->lost = finding->has_flux;
        if (finding->lost)
            finding->missing = census->numbers[model];
    }
}

void survey_disk(survey_t *survey, const fdc_sectors_t *sectors)
{
    census_t census = {.tracks = sectors->tracks};
    unsigned previous[FDC_HEADS] = {FDC_PLACES, FDC_PLACES};

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        census.numbers[place] = survey_numbers(&sectors->tracks[place]);
        census.sound[place] = numbers_of(&sectors->tracks[place], FDC_SECTOR_NO_DATA);
        census.size_codes[place] = survey_size_code(&sectors->tracks[place]);
    }
    for (unsigned head = 0; head < FDC_HEADS; head++)
        judge_side(survey, &census, head);
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        if (!sectors->tracks[place].count)
            continue;
        if (previous[place % FDC_HEADS] < place)
            judge_gap(survey, &census, previous[place % FDC_HEADS], place);
        previous[place % FDC_HEADS] = place;
    }
    for (unsigned place = 0; place < FDC_PLACES; place++)
        survey->missing += survey->tracks[place].missing.count;
}
