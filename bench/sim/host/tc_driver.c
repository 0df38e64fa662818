/* Tracks through the 765 family's commands, with no DMA and no terminal count: each sector is the
 * last of its command, which so ends on End of Cylinder. */
#include "765/fdc_765_core.h"
#include "disk/fdc_layout.h"
#include "host/driver.h"
#include "host/tc_host.h"

enum {
    STEP_3MS = 0xD0,
    LOAD_2MS = 0x02,
    NON_DMA = 0x01,
    PERPENDICULAR = 0x03,
    PERPENDICULAR_KBPS = 1000
};

static uint8_t in_density(const rig_t *rig, unsigned code)
{
    return (uint8_t)(fdc_board_mfm(&rig->board) ? code | FDC_765_WITH_MFM : code);
}

static uint8_t head_and_unit(const rig_t *rig)
{
    return (uint8_t)(rig->board.side << 2);
}

/* Ready changes may come first. */
static void await_seek_end(rig_t *rig)
{
    while (rig_wait(rig, FDC_765_INTRQ, true, host_patience(rig))) {
        TC_COMMAND(rig, FDC_765_SENSE_INTERRUPT);
        if (tc_conclude(rig).st0 & FDC_765_ST0_SEEK_END)
            return;
    }
}

static void recalibrate(rig_t *rig)
{
    tc_restart(rig);
    TC_COMMAND(rig, FDC_765_SPECIFY, STEP_3MS, LOAD_2MS | NON_DMA, FDC_765_RECALIBRATE, 0);
    await_seek_end(rig);
}

static void seek(rig_t *rig, unsigned cylinder)
{
    TC_COMMAND(rig, FDC_765_SEEK, 0, (uint8_t)cylinder);
    await_seek_end(rig);
}

/* Read ID cannot be cut short, and passes over an ID with a bad CRC. */
static bool read_id(rig_t *rig, uint64_t end, fdc_sector_t *reading)
{
    (void)end;
    TC_COMMAND(rig, in_density(rig, FDC_765_READ_ID), head_and_unit(rig));
    const tc_result_t result = tc_conclude(rig);

    reading->id = result.id;
    reading->angle = driver_angle(rig);
    return !(result.st0 & FDC_765_ST0_READY_CHANGED);
}

static void begin_transfer(rig_t *rig, unsigned code, fdc_sector_id_t id)
{
    enum { ANY_GAP = 0x1B, WHOLE_SECTOR = 0xFF };
    TC_COMMAND(rig, in_density(rig, code), head_and_unit(rig), id.c, id.h, id.r, id.n, id.r,
               ANY_GAP, WHOLE_SECTOR);
}

static bool went_well(tc_result_t result)
{
    return !(result.st0 & (FDC_765_ST0_INVALID | FDC_765_ST0_NOT_READY)) &&
           !(result.st1 & ~FDC_765_ST1_END_OF_CYLINDER);
}

/* N21 */
static bool is_shortened(const fdc_part_t *part, fdc_recording_t recording, fdc_sector_id_t id)
{
    return id.n == 0 && recording.mfm && fdc_part_has_765(part, FDC_765_SHORT_MFM_SIZE_0);
}

static void read_sector(rig_t *rig, const fdc_sector_track_t *track, fdc_sector_t *reading)
{
    (void)track;
    if (is_shortened(rig->setup.part, (fdc_recording_t){.mfm = fdc_board_mfm(&rig->board)},
                     reading->id))
        return; /* part of a sector must not pass for the whole */
    begin_transfer(rig, FDC_765_READ_DATA, reading->id);
    host_receive_all(rig, &reading->data);

    const tc_result_t result = tc_conclude(rig);
    if (reading->data.size)
        reading->status = !went_well(result)                      ? FDC_SECTOR_DATA_CRC
                          : result.st2 & FDC_765_ST2_CONTROL_MARK ? FDC_SECTOR_DELETED
                                                                  : FDC_SECTOR_OK;
}

static bool is_perpendicular(fdc_recording_t recording)
{
    return recording.mfm && recording.kbps >= PERPENDICULAR_KBPS;
}

/* The gap after each sector, up to IBM's own; 0 if there is no room for one. */
static uint8_t sector_gap(const fdc_sector_track_t *track, unsigned rpm)
{
    enum { LEAST_GAP = 3 };
    const bool mfm = track->recording.mfm;
    const size_t room = (size_t)track->recording.kbps * 1000 / 8 * 60 / rpm - (mfm ? 146 : 73) - 1;
    const size_t sector = track->sectors[0].data.size + (is_perpendicular(track->recording) ? 81
                                                         : mfm                              ? 62
                                                                                            : 33);
    const size_t most = mfm ? 84 : 27;

    if (track->count == 0 || room / track->count < sector + LEAST_GAP)
        return 0;
    return (uint8_t)(room / track->count - sector < most ? room / track->count - sector : most);
}

static const char *cannot_format(const fdc_part_t *part, const fdc_sector_track_t *track,
                                 unsigned rpm)
{
    for (size_t i = 0; i < track->count; i++) {
        if (!fdc_sector_is_good(&track->sectors[i]))
            return "it has a bad sector, and Format makes only good ones";
        if (track->sectors[i].id.n != track->sectors[0].id.n)
            return "its sectors differ in size, and Format makes only one";
    }
    if (is_perpendicular(track->recording) && !fdc_part_has_765(part, FDC_765_CONFIGURES))
        return "at 1 Mbit/s it needs the perpendicular format, which the chip lacks";
    if (is_shortened(part, track->recording, track->sectors[0].id))
        return "its sectors have 128 bytes, and in MFM the chip moves only 80 of them";
    if (track->sectors[0].id.n > 7)
        return "a sector is longer than the chip can write";
    return track->count <= UINT8_MAX && sector_gap(track, rpm)
               ? NULL
               : "its sectors do not fit between Format's gaps";
}

static bool format(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm)
{
    fdc_bytes_t ids = {0};

    for (size_t i = 0; i < track->count; i++)
        fdc_bytes_append(&ids, &track->sectors[i].id, sizeof(fdc_sector_id_t));
    if (fdc_part_has_765(rig->setup.part, FDC_765_CONFIGURES))
        TC_COMMAND(rig, FDC_765_CONFIG, is_perpendicular(track->recording) ? PERPENDICULAR : 0);
    TC_COMMAND(rig, in_density(rig, FDC_765_FORMAT), head_and_unit(rig), track->sectors[0].id.n,
               (uint8_t)track->count, sector_gap(track, rpm), FDC_FILLER);

    const bool sent = host_send_all(rig, &ids);
    fdc_bytes_free(&ids);
    return went_well(tc_conclude(rig)) && sent;
}

static bool write_sector(rig_t *rig, const fdc_sector_t *sector)
{
    begin_transfer(
        rig, sector->status == FDC_SECTOR_DELETED ? FDC_765_WRITE_DELETED : FDC_765_WRITE_DATA,
        sector->id);

    const bool sent = host_send_all(rig, &sector->data);
    return went_well(tc_conclude(rig)) && sent;
}

const driver_t TC_DRIVER = {recalibrate,   seek,   read_id,     read_sector,
                            cannot_format, format, write_sector};
