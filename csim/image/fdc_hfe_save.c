/* Version 1, which every reader knows, unless weak bits or a second rate need version 3. */
#include "disk/fdc_recover.h"
#include "image/fdc_hfe.h"
#include "image/fdc_image.h"

#include <stdlib.h>

enum { LONGEST_SIDE = 0xFFFF / 2, TABLE = FDC_HFE_BLOCK, FIRST_TRACK = 3 * FDC_HFE_BLOCK };
enum { UNFORMATTED = 0x88 }; /* legal in FM and MFM, and never a mark */

typedef struct {
    unsigned cylinders, heads, kbps;
    unsigned steps; /* for each stored cylinder */
    bool mfm, has_opcodes;
    fdc_bytes_t sides[FDC_PLACES]; /* the cells, and FDC_HFE_RANDOM where they are weak */
} plan_t;

static size_t good_sectors(const fdc_track_t *track, fdc_recording_t recording)
{
    fdc_sectors_t *sectors = fdc_sectors_new(track->rpm);
    size_t good = 0;

    if (!sectors)
        return 0;
    sectors->tracks->recording = recording;
    fdc_recover_track(track, sectors, sectors->tracks);
    for (size_t i = 0; i < sectors->tracks->count; i++)
        good += fdc_sector_is_good(&sectors->tracks->sectors[i]);
    fdc_sectors_free(sectors);
    return good;
}

static unsigned best_turn(const fdc_track_t *track, fdc_recording_t recording)
{
    unsigned best = 0;

    for (size_t turn = 0, most = 0; track->count > 1 && turn < track->count; turn++) {
        const size_t good =
            good_sectors(&(fdc_track_t){track->rpm, 1, &track->revolutions[turn]}, recording);
        best = good > most ? (unsigned)turn : best;
        most = good > most ? good : most;
    }
    return best;
}

/* Only revolutions of the very same length can be compared, and a capture's never are. */
static bool mark_weak_cells(const fdc_track_t *track, unsigned kbps, fdc_bytes_t *cells)
{
    bool weak = false;

    for (unsigned turn = 1; turn < track->count; turn++)
        if (track->revolutions[turn].duration != track->revolutions->duration)
            return false;
    for (unsigned turn = 0; track->count > 1 && turn < track->count; turn++) {
        fdc_bytes_t other = {0};

        fdc_recover_cells(&track->revolutions[turn], kbps, &other);
        for (size_t i = 0; other.size == cells->size && i < other.size; i++) {
            weak |= other.at[i] != cells->at[i];
            cells->at[i] = other.at[i] == cells->at[i] ? other.at[i] : FDC_HFE_RANDOM;
        }
        fdc_bytes_free(&other);
    }
    return weak;
}

static bool has_weak_sector(const fdc_sector_track_t *track)
{
    for (size_t i = 0; i < track->count; i++)
        if (track->sectors[i].weak.size)
            return true;
    return false;
}

static void plan_side(fdc_saver_t *saver, plan_t *plan, unsigned place)
{
    const fdc_sector_track_t *sectors = &saver->sectors->tracks[place];
    const fdc_track_t *track = fdc_disk_track(saver->disk, place);
    const unsigned kbps = fdc_mfm_kbps(sectors->recording);
    fdc_bytes_t *cells = &plan->sides[place];

    fdc_recover_cells(&track->revolutions[best_turn(track, sectors->recording)], kbps, cells);
    for (size_t i = 0; i < cells->size; i++) /* noise must not make an opcode */
        cells->at[i] &= cells->at[i] >= FDC_HFE_NOTHING ? 0xAF : 0xFF;
    if (plan->cylinders == 0) {
        plan->kbps = kbps;
        plan->mfm = sectors->recording.mfm;
    }
    if (kbps != plan->kbps || (has_weak_sector(sectors) && mark_weak_cells(track, kbps, cells)))
        plan->has_opcodes = true;
    plan->cylinders = place / FDC_HEADS + 1;
    plan->heads = place % FDC_HEADS ? FDC_HEADS : plan->heads;
    saver->file.failed |= cells->failed;
}

/* A write reaches only one of the two steps of a stored cylinder. */
static bool has_each_cylinder_twice(const plan_t *plan)
{
    for (unsigned cylinder = 0; cylinder < plan->cylinders; cylinder += 2) {
        for (unsigned head = 0; head < FDC_HEADS; head++) {
            const fdc_bytes_t *even = &plan->sides[fdc_place(cylinder, head)];
            const fdc_bytes_t *odd = &plan->sides[fdc_place(cylinder + 1, head)];

            if (even->size != odd->size || (odd->size && memcmp(even->at, odd->at, odd->size) != 0))
                return false;
        }
    }
    return plan->cylinders % 2 == 0;
}

static void put_header(const fdc_saver_t *saver, const plan_t *plan, fdc_bytes_t *file)
{
    enum { IBM_MFM = 0, IBM_FM = 2, GENERIC_SHUGART = 7 };

    fdc_bytes_append(file, plan->has_opcodes ? "HXCHFEV3" : "HXCPICFE", FDC_HFE_REVISION + 1);
    fdc_bytes_append_le(file, plan->cylinders / plan->steps, 1);
    fdc_bytes_append_le(file, plan->heads, 1);
    fdc_bytes_append_le(file, plan->mfm ? IBM_MFM : IBM_FM, 1);
    fdc_bytes_append_le(file, plan->kbps, 2);
    fdc_bytes_append_le(file, saver->disk->rpm, 2);
    fdc_bytes_append_le(file, GENERIC_SHUGART, 2);
    fdc_bytes_append_le(file, TABLE / FDC_HFE_BLOCK, 2);
    fdc_bytes_append_le(file, saver->disk->write_protected ? 0x00 : 0xFF, 1);
    fdc_bytes_append_le(file, plan->steps == 2 ? 0x00 : 0xFF, 1);
    fdc_bytes_repeat(file, 0xFF, FIRST_TRACK - FDC_HFE_HEADER);
}

static void put_side(const fdc_saver_t *saver, const plan_t *plan, unsigned place, uint8_t *out,
                     size_t size)
{
    const fdc_bytes_t *cells = &plan->sides[place];
    const unsigned kbps =
        cells->size ? fdc_mfm_kbps(saver->sectors->tracks[place].recording) : plan->kbps;
    const uint8_t opening[] = {FDC_HFE_INDEX, FDC_HFE_BIT_TIME,
                               (uint8_t)((18000 + kbps / 2) / kbps)};
    const uint8_t padding = plan->has_opcodes && cells->size ? FDC_HFE_NOTHING : UNFORMATTED;
    size_t at = 0;

    for (; plan->has_opcodes && at < sizeof opening; at++)
        out[at] = fdc_hfe_reversed(opening[at]);
    for (size_t i = 0; at < size; i++, at++)
        out[fdc_hfe_offset(at)] = fdc_hfe_reversed(i < cells->size ? cells->at[i] : padding);
}

static bool put_cylinder(fdc_saver_t *saver, const plan_t *plan, unsigned cylinder)
{
    const fdc_bytes_t *sides = &plan->sides[fdc_place(cylinder, 0)];
    size_t size = sides[0].size > sides[1].size ? sides[0].size : sides[1].size;

    if (size == 0)
        size = (size_t)plan->kbps * 250 * 60 / saver->disk->rpm;
    size += plan->has_opcodes ? 3 : 0;
    if (size > LONGEST_SIDE)
        return fdc_say(saver->message, saver->path,
                       "not saved: cylinder %u has more cells than an HFE track holds", cylinder);

    const size_t blocks = (size + FDC_HFE_HALF_BLOCK - 1) / FDC_HFE_HALF_BLOCK;
    fdc_bytes_set_le(&saver->file, TABLE + (size_t)4 * (cylinder / plan->steps),
                     saver->file.size / FDC_HFE_BLOCK | (uint64_t)size << 17, 4);
    uint8_t *out = fdc_bytes_extend(&saver->file, blocks * FDC_HFE_BLOCK);
    for (unsigned head = 0; out && head < FDC_HEADS; head++)
        put_side(saver, plan, fdc_place(cylinder, head), out + (size_t)head * FDC_HFE_HALF_BLOCK,
                 blocks * FDC_HFE_HALF_BLOCK);
    return true;
}

bool fdc_hfe_save(fdc_saver_t *saver)
{
    plan_t *plan = calloc(1, sizeof *plan);
    bool good = plan != NULL;

    saver->file.failed = !good;
    if (!good)
        return false;
    plan->heads = 1;
    plan->kbps = 250;
    for (unsigned place = 0; place < FDC_PLACES - FDC_HEADS; place++)
        if (fdc_track_has_flux(fdc_disk_track(saver->disk, place)))
            plan_side(saver, plan, place);
    plan->cylinders += plan->cylinders == 0;
    plan->steps = 1;
    if (fdc_hfe_has_double_steps(saver->disk->format, &saver->disk->file) &&
        has_each_cylinder_twice(plan))
        plan->steps = 2;

    put_header(saver, plan, &saver->file);
    for (unsigned cylinder = 0; good && cylinder < plan->cylinders; cylinder += plan->steps)
        good = put_cylinder(saver, plan, cylinder);
    for (unsigned place = 0; place < FDC_PLACES; place++)
        fdc_bytes_free(&plan->sides[place]);
    free(plan);
    return good;
}
