/* Reads HFE images. */
#include "image/fdc_hfe.h"
#include "image/fdc_image.h"

enum { WEAK_TURNS = 4 };

/* One pass over a side's bytes. Times are in ps. */
typedef struct {
    const uint8_t *side;
    size_t size, next;
    bool has_opcodes;
    uint64_t bit_time, now, index;
    unsigned skipped; /* of the next byte of cells */
    bool weak, has_unknown_opcode;
    uint32_t random;
    /* Takes the pulses from `from` until `to`, moved by `shift`; may be NULL. */
    fdc_pulses_t *pulses;
    uint64_t from, to, shift;
} pass_t;

static pass_t pass_over(const fdc_disk_t *disk, unsigned place)
{
    return (pass_t){.side = disk->file.at + disk->extents[place].at,
                    .size = disk->extents[place].size,
                    .has_opcodes = disk->file.at[3] == 'H',
                    .bit_time = 500000000 / fdc_le16(disk->file.at + FDC_HFE_KBPS)};
}

static unsigned next_byte(pass_t *pass)
{
    return pass->next < pass->size ? fdc_hfe_reversed(pass->side[fdc_hfe_offset(pass->next++)]) : 0;
}

static void play_cells(pass_t *pass, unsigned cells)
{
    unsigned count = 8 - pass->skipped;

    pass->skipped = 0;
    if (!pass->pulses) {
        pass->now += count * pass->bit_time;
        return;
    }
    for (; count-- > 0; pass->now += pass->bit_time)
        if ((cells >> count & 1) && pass->now >= pass->from && pass->now < pass->to)
            fdc_pulse_add(pass->pulses, (uint32_t)((pass->now + pass->shift) / 1000));
}

static void obey(pass_t *pass, unsigned opcode)
{
    if (opcode == FDC_HFE_INDEX) {
        pass->index = pass->now;
    } else if (opcode == FDC_HFE_BIT_TIME) {
        const uint64_t time = next_byte(pass) * UINT64_C(1000000) / 36;
        pass->bit_time = time ? time : pass->bit_time;
    } else if (opcode == FDC_HFE_SKIP_BITS) {
        pass->skipped = next_byte(pass) % 8;
    } else if (opcode == FDC_HFE_RANDOM) {
        /* Legal MFM with the data in either cell, so that the separator stays locked. */
        static const uint8_t CELLS[] = {0x44, 0x24, 0x4A, 0x52, 0x54, 0x2A, 0x22, 0x48};

        pass->weak = true;
        pass->random = pass->random * 1664525 + 1013904223;
        play_cells(pass, CELLS[pass->random >> 29]);
    } else if (opcode != FDC_HFE_NOTHING) {
        pass->has_unknown_opcode = true;
    }
}

static pass_t run(pass_t pass)
{
    while (pass.next < pass.size) {
        const unsigned byte = next_byte(&pass);
        const bool is_cut_short = pass.skipped && byte > FDC_HFE_RANDOM;

        if (pass.has_opcodes && byte >= FDC_HFE_NOTHING && !is_cut_short)
            obey(&pass, byte);
        else
            play_cells(&pass, byte);
    }
    return pass;
}

static bool decode(const fdc_disk_t *disk, unsigned place, fdc_track_t *track)
{
    const pass_t whole = run(pass_over(disk, place));

    if (!fdc_track_create(track, whole.weak ? WEAK_TURNS : 1, (uint32_t)(whole.now / 1000)))
        return false;
    for (unsigned turn = 0; turn < track->count; turn++) {
        pass_t pass = pass_over(disk, place);

        pass.random = (turn + 1) * 0x9E3779B9U;
        pass.pulses = &track->revolutions[turn].pulses;
        pass.from = whole.index;
        pass.to = whole.now;
        pass.shift = 0 - whole.index;
        run(pass);
        if (whole.index) { /* what is stored before the index comes last */
            pass.from = 0;
            pass.to = whole.index;
            pass.shift = whole.now - whole.index;
            run(pass);
        }
    }
    return true;
}

static bool check_side(const fdc_loader_t *loader, size_t entry, unsigned place)
{
    const size_t at = fdc_le16(loader->at + entry) * (size_t)FDC_HFE_BLOCK +
                      place % FDC_HEADS * (size_t)FDC_HFE_HALF_BLOCK;
    const size_t size = fdc_le16(loader->at + entry + 2) / 2;

    if (size == 0)
        return true;
    if (!fdc_loader_has(loader, at, fdc_hfe_offset(size - 1) + 1, "an HFE track"))
        return false;
    loader->disk->extents[place] = (fdc_extent_t){at, size};

    const pass_t whole = run(pass_over(loader->disk, place));
    const uint64_t ns = whole.now / 1000;
    if (whole.has_unknown_opcode)
        fdc_warn(loader->message, loader->path,
                 "a track has opcodes that HFE v3 lacks; they are ignored");
    if (ns == 0) /* nothing but padding */
        loader->disk->extents[place].size = 0;
    else if (!fdc_loader_check_turn(loader, entry, ns))
        return false;
    else if (place == 0 || loader->disk->rpm == 300)
        loader->disk->rpm = fdc_rpm_of_turn(ns) == 360 ? 360 : 300;
    return true;
}

/* Each stored cylinder is two steps wide. */
static bool double_cylinders(const fdc_loader_t *loader, unsigned cylinders)
{
    fdc_extent_t *extents = loader->disk->extents;

    if (2 * cylinders > FDC_CYLINDERS)
        return FDC_REFUSE(loader, FDC_HFE_SINGLE_STEP,
                          "%u HFE cylinders with double steps; %d are allowed", cylinders,
                          FDC_CYLINDERS / 2);
    for (unsigned place = fdc_place(2 * cylinders, 0); place-- > 0;)
        extents[place] = extents[fdc_place(place / FDC_HEADS / 2, place % FDC_HEADS)];
    return true;
}

bool fdc_hfe_load(const fdc_loader_t *loader)
{
    if (!fdc_loader_has(loader, 0, FDC_HFE_HEADER, "the HFE header"))
        return false;

    const unsigned cylinders = loader->at[FDC_HFE_CYLINDERS];
    const unsigned sides = loader->at[FDC_HFE_SIDES];
    const unsigned kbps = fdc_le16(loader->at + FDC_HFE_KBPS);
    const size_t table = fdc_le16(loader->at + FDC_HFE_TABLE_BLOCK) * (size_t)FDC_HFE_BLOCK;

    if (loader->at[FDC_HFE_REVISION] != 0)
        return FDC_REFUSE(loader, FDC_HFE_REVISION,
                          "HFE revision %d is not supported, only v1 and v3",
                          loader->at[FDC_HFE_REVISION]);
    if (sides < 1 || sides > FDC_HEADS)
        return FDC_REFUSE(loader, FDC_HFE_SIDES, "the HFE header gives %u sides", sides);
    if (kbps < FDC_KBPS_MIN || kbps > FDC_KBPS_MAX)
        return FDC_REFUSE(loader, FDC_HFE_KBPS, "an HFE rate of %u kbit/s; %d to %d is allowed",
                          kbps, FDC_KBPS_MIN, FDC_KBPS_MAX);
    if (!fdc_loader_has(loader, table, (size_t)4 * cylinders, "the HFE track table"))
        return false;
    for (unsigned cylinder = 0; cylinder < cylinders; cylinder++)
        for (unsigned side = 0; side < sides; side++)
            if (!check_side(loader, table + (size_t)4 * cylinder, fdc_place(cylinder, side)))
                return false;
    loader->disk->decode = decode;
    loader->disk->write_protected = loader->at[FDC_HFE_WRITE_ALLOWED] == 0;
    return loader->at[FDC_HFE_SINGLE_STEP] != 0 || double_cylinders(loader, cylinders);
}
