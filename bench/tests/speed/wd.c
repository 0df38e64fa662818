/* The timed host of a WD controller with a true bus and MFM. */
#include "fdc/wd.h"
#include "speed.h"

#include <string.h>

enum { SEEK = 0x18, READ_SECTOR = 0x80, WRITE_SECTOR = 0xA0, WRITE_TRACK = 0xF0 };
enum { ERRORS = FDC_WD_S_LOST_DATA | FDC_WD_S_CRC_ERROR | FDC_WD_S_NOT_FOUND };

/* False once the command has ended. */
static inline bool next_request(speed_host_t *host)
{
    if (!host->polls)
        return speed_wait(host, FDC_WD_DRQ | FDC_WD_INTRQ) & FDC_WD_DRQ;
    for (;;) {
        speed_pause(host);

        const uint8_t status = fdc_system_read(host->system, FDC_WD_STATUS);
        if ((status & (FDC_WD_S_DRQ | FDC_WD_S_BUSY)) != FDC_WD_S_BUSY)
            return status & FDC_WD_S_DRQ;
    }
}

/* The datasheet lets the status lag a command by this much. */
static void issue(speed_host_t *host, uint8_t command)
{
    fdc_system_write(host->system, FDC_WD_COMMAND, command);
    for (int i = 0; i < 4; i++)
        speed_pause(host);
}

static bool went_well(speed_host_t *host)
{
    return !(fdc_system_read(host->system, FDC_WD_STATUS) & ERRORS);
}

static void start(speed_host_t *host)
{
    host->hz = fdc_system_tick_hz(host->system);
    host->ticks += fdc_system_run(host->system, host->hz / 100, 0); /* for any Restore */
}

static void seek(speed_host_t *host)
{
    fdc_system_select(host->system, 0, host->side);
    fdc_system_write(host->system, FDC_WD_DATA, (uint8_t)host->cylinder);
    issue(host, SEEK);
    speed_wait(host, FDC_WD_INTRQ);
}

static bool read_track(speed_host_t *host, uint8_t track[TRACK_BYTES])
{
    size_t count = 0;
    bool good = true;

    for (uint8_t sector = 1; good && sector <= SECTORS; sector++) {
        fdc_system_write(host->system, FDC_WD_SECTOR, sector);
        issue(host, READ_SECTOR);
        while (next_request(host))
            track[count++ % TRACK_BYTES] = fdc_system_read(host->system, FDC_WD_DATA);
        good = went_well(host);
    }
    return good && count == TRACK_BYTES;
}

static bool write_track(speed_host_t *host, const uint8_t track[TRACK_BYTES])
{
    size_t count = 0;
    bool good = true;

    for (uint8_t sector = 1; good && sector <= SECTORS; sector++) {
        fdc_system_write(host->system, FDC_WD_SECTOR, sector);
        issue(host, WRITE_SECTOR);
        while (next_request(host))
            fdc_system_write(host->system, FDC_WD_DATA, track[count++ % TRACK_BYTES]);
        good = went_well(host);
    }
    return good && count == TRACK_BYTES;
}

enum { GAP = 0x4E, SYNC = 0xF5, CRC = 0xF7, ID_MARK = 0xFE, DATA_MARK = 0xFB };

static uint8_t *repeat(uint8_t *at, unsigned byte, size_t count)
{
    return (uint8_t *)memset(at, (int)byte, count) + count;
}

static uint8_t *open_field(uint8_t *at, size_t gap, unsigned mark)
{
    at = repeat(at, GAP, gap);
    at = repeat(at, 0, 12);
    at = repeat(at, SYNC, 3);
    return repeat(at, mark, 1);
}

static bool format(speed_host_t *host)
{
    uint8_t codes[2 * TRACK_BYTES];
    uint8_t *end = codes;

    for (unsigned sector = 1; sector <= SECTORS; sector++) {
        const uint8_t id[] = {(uint8_t)host->cylinder, (uint8_t)host->side, (uint8_t)sector,
                              SIZE_CODE, CRC};

        end = open_field(end, 80, ID_MARK);
        end = (uint8_t *)memcpy(end, id, sizeof id) + sizeof id;
        end = open_field(end, 22, DATA_MARK);
        end = repeat(end, FILLER, SECTOR_BYTES);
        end = repeat(end, CRC, 1);
    }
    issue(host, WRITE_TRACK);
    for (const uint8_t *at = codes; next_request(host);)
        fdc_system_write(host->system, FDC_WD_DATA, at < end ? *at++ : GAP);
    return went_well(host);
}

const speed_driver_t SPEED_WD = {start, seek, read_track, write_track, format};
