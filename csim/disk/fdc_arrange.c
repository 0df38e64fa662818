/* Places sectors by the offsets and gaps that their image gives. */
#include "disk/fdc_arrange.h"

enum { ID_FIELD = 1 + FDC_ID_BYTES + FDC_CRC_BYTES, OPENING = 3, NOWHERE = -1 };

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static size_t stored_size(const fdc_sector_t *sector)
{
    return sector->data.size + sector->tail.size;
}

static int stored_byte(const fdc_sector_t *sector, size_t at)
{
    if (at >= stored_size(sector))
        return NOWHERE;
    return at < sector->data.size ? sector->data.at[at] : sector->tail.at[at - sector->data.size];
}

/* The first place from `from` up to `to` where the host holds these bytes behind a sync; or 0. */
static size_t find_mark(const fdc_sector_t *host, bool mfm, size_t from, size_t to,
                        const uint8_t *bytes, size_t count)
{
    for (size_t at = larger(from, OPENING); at < smaller(to, stored_size(host)); at++) {
        bool same = true;

        for (size_t i = 0; same && i < OPENING; i++)
            same = stored_byte(host, at - 1 - i) == (mfm ? 0xA1 : 0x00);
        for (size_t i = 0; same && i < count; i++)
            same = stored_byte(host, at + i) == bytes[i];
        if (same)
            return at;
    }
    return 0;
}

/* Looks for a sector in an earlier one, whose ID lies `back` bytes before that of the last. */
static void find_inside(fdc_arrangement_t *self, size_t inner, size_t outer, size_t back)
{
    enum { FARTHEST_DATA_MARK = 64 };
    const bool mfm = self->track->recording.mfm;
    const fdc_sector_t *host = &self->track->sectors[outer];
    const fdc_sector_t *guest = &self->track->sectors[inner];
    const uint8_t id[] = {0xFE, guest->id.c, guest->id.h, guest->id.r, guest->id.n};
    const uint8_t mark = fdc_data_mark(guest);
    const size_t lead = self->spots[outer].to_data;
    const size_t from = larger(back + ID_FIELD, lead) - lead;
    const size_t at = find_mark(host, mfm, from, SIZE_MAX, id, sizeof id);

    if (!at)
        return;
    const size_t data = find_mark(host, mfm, at + ID_FIELD, at + FARTHEST_DATA_MARK, &mark, 1);
    self->spots[inner].step = lead + at - back;
    if (data)
        self->spots[inner].to_data = data + 1 - at;
}

static void find_host(fdc_arrangement_t *self, size_t inner)
{
    size_t back = 0;

    for (size_t outer = inner; outer-- > 0; back += self->spots[outer].step) {
        find_inside(self, inner, outer, back);
        if (self->spots[inner].step || !self->spots[outer].step)
            return;
    }
}

static void begin(fdc_arrangement_t *self, const fdc_sector_track_t *track, unsigned rpm,
                  bool nested)
{
    const fdc_plan_t *plan = fdc_layout_plan(0, track->recording.mfm);

    self->track = track;
    self->plan = plan;
    self->length = fdc_turn_bytes(track->recording.kbps, rpm);
    self->measured = false;
    for (size_t i = 0; i < track->count; i++) {
        self->spots[i] =
            (fdc_spot_t){.to_data = ID_FIELD + plan->id_gap + plan->data_zeros + plan->syncs + 1};
        if (nested)
            find_host(self, i);
    }
}

bool fdc_arrange_as_measured(fdc_arrangement_t *self, const fdc_sector_track_t *track, unsigned rpm,
                             bool nested)
{
    enum { SPEED_ERROR = 20 }; /* one part in this many */
    const size_t measured = fdc_first_site(track).length;

    if (!measured)
        return false;
    begin(self, track, rpm, nested);
    self->measured = true;
    if (larger(measured, self->length) - smaller(measured, self->length) <=
        self->length / SPEED_ERROR)
        self->length = measured;
    for (size_t i = 0, last = 0; i < track->count; i++) {
        fdc_spot_t *spot = &self->spots[i];

        spot->id = spot->step ? last + spot->step : track->sectors[i].site.offset;
        if (spot->id <= last || spot->id >= self->length)
            return false;
        last = spot->id;
    }
    return true;
}

/* A tail that ends in just the zeros of an ID shows how long the gap was. */
static size_t gap_behind(const fdc_sector_t *sector, const fdc_plan_t *plan, size_t gap)
{
    const size_t size = larger(sector->tail.size, FDC_CRC_BYTES) - FDC_CRC_BYTES;
    size_t zeros = 0;

    while (zeros < size && zeros <= plan->id_zeros &&
           sector->tail.at[sector->tail.size - 1 - zeros] == 0)
        zeros++;
    return zeros == plan->id_zeros ? size - zeros : larger(size, gap);
}

/* From the start of its data. What no CRC vouches for gets `share` bytes at most. */
static size_t room_for(const fdc_sector_t *sector, const fdc_plan_t *plan, size_t gap, size_t share)
{
    const size_t field = sector->data.size + FDC_CRC_BYTES;
    const size_t vouched = fdc_sector_is_good(sector) ? field : FDC_CRC_BYTES;

    return smaller(field + gap_behind(sector, plan, gap), vouched + gap + share);
}

/* Whether the sectors then fit. Only a tail or a very long bad field may cross the index. */
static bool space_out(fdc_arrangement_t *self, size_t gap, size_t share)
{
    const fdc_plan_t *plan = self->plan;
    const size_t count = self->track->count;
    const size_t first = fdc_layout_lead(plan);
    size_t next = first;
    size_t end = 0;

    for (size_t i = 0; i < count; i++) {
        const fdc_sector_t *sector = &self->track->sectors[i];
        fdc_spot_t *spot = &self->spots[i];
        const bool holds_next = i + 1 < count && spot[1].step;
        const bool yields =
            !fdc_sector_is_good(sector) && (holds_next || sector->data.size > self->length / 2);

        spot->id = spot->step ? spot[-1].id + spot->step : next + plan->id_zeros + plan->syncs;

        const size_t data = spot->id + spot->to_data;
        next = larger(
            next, data + room_for(sector, plan, i + 1 < count ? gap : 0, holds_next ? 0 : share));
        end = larger(end, data + (yields ? 0 : room_for(sector, plan, 0, 0)));
        if (!yields && sector->status == FDC_SECTOR_DATA_CRC)
            end = larger(end, data + smaller(sector->data.size, share) + FDC_CRC_BYTES);
    }
    return end + smaller(gap, plan->least_sector_gap) < self->length &&
           next <= self->length + first;
}

static bool fit_whole(fdc_arrangement_t *self, size_t widest, size_t narrowest)
{
    for (size_t gap = widest; gap >= narrowest; gap--)
        if (space_out(self, gap, self->length))
            return true;
    return false;
}

/* Gives bad fields and tails the largest share that fits, if that is at least `least`. */
static bool fit_cut(fdc_arrangement_t *self, size_t gap, size_t least)
{
    size_t too_much = self->length + 1;

    if (!space_out(self, gap, least))
        return false;
    while (least + 1 < too_much) {
        const size_t share = (least + too_much) / 2;

        if (space_out(self, gap, share))
            least = share;
        else
            too_much = share;
    }
    return space_out(self, gap, least);
}

typedef enum { GIVEN_GAP, ANY_GAP, CUT_GIVEN_GAP, CUT_ANY_GAP, WAYS } way_t;

static bool fit(fdc_arrangement_t *self, way_t way, bool tightest)
{
    enum { NARROWEST_GAP = 2, ORDINARY_SECTOR = 1024 };
    const size_t given = fdc_first_site(self->track).gap;

    switch (way) {
    case GIVEN_GAP:
        return given >= NARROWEST_GAP && fit_whole(self, given, given);
    case ANY_GAP:
        return fit_whole(self, self->plan->most_sector_gap, self->plan->least_sector_gap);
    case CUT_GIVEN_GAP:
        return given >= NARROWEST_GAP && fit_cut(self, given, ORDINARY_SECTOR);
    default:
        return fit_cut(self, self->plan->least_sector_gap, tightest ? 0 : ORDINARY_SECTOR);
    }
}

bool fdc_arrange_by_gaps(fdc_arrangement_t *self, const fdc_sector_track_t *track, unsigned rpm,
                         bool nested)
{
    begin(self, track, rpm, nested);
    for (way_t way = GIVEN_GAP; way < WAYS; way++) {
        /* The tightest plan shortens the IDs' zeros, so a given gap would not give their distance.
         */
        const size_t plans = way == GIVEN_GAP || way == CUT_GIVEN_GAP ? FDC_PLANS - 1 : FDC_PLANS;

        for (size_t tightness = 0; tightness < plans; tightness++) {
            self->plan = fdc_layout_plan(tightness, track->recording.mfm);
            if (fit(self, way, tightness + 1 == FDC_PLANS))
                return true;
        }
    }
    return false;
}
