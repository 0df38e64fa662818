/* A disk whose every sector tells where it lies, and a host that polls for one. */
#ifndef SMALL_HOST_H
#define SMALL_HOST_H

#include "unit.h"

#include "fdc/765.h"
#include "fdc/machine.h"
#include "fdc/track.h"
#include "fdc/wd.h"

enum { SECTOR = 256, SECTORS = 5 };

typedef struct {
    uint8_t label;
    bool fm;
} labelled_t;

static inline void supply_labelled(void *context, unsigned cylinder, unsigned head,
                                   fdc_track_t *track)
{
    const labelled_t *disk = context;
    uint8_t data[SECTORS][SECTOR];
    fdc_track_sector_t sectors[SECTORS];

    for (unsigned r = 0; r < SECTORS; r++) {
        for (unsigned i = 0; i < SECTOR; i++)
            data[r][i] = (uint8_t[]){disk->label, cylinder, head, r + 1, i}[i < 4 ? i : 4];
        sectors[r] = (fdc_track_sector_t){cylinder,        head,          r + 1, 1, .fm = disk->fm,
                                          .data = data[r], .size = SECTOR};
    }
    assert_true(fdc_track_put_sectors(track, 250, sectors, SECTORS));
}

static inline fdc_disk_t *labelled_disk(labelled_t *disk)
{
    return fdc_disk_with_callbacks(300, &(fdc_disk_callbacks_t){disk, supply_labelled, NULL});
}

typedef struct {
    fdc_system_t *fdc;
    bool by_machine;                         /* the addresses are a CPU's */
    uint32_t status, sector, data;           /* addresses */
    unsigned pause_us;                       /* before each look at the status */
    uint64_t us;                             /* that have passed */
    uint8_t bytes[SECTOR + 16], results[16]; /* of the last command */
    size_t count;
} host_t;

static inline uint8_t in(host_t *host, uint32_t address)
{
    uint8_t value = 0;

    if (!host->by_machine)
        return fdc_system_read(host->fdc, address);
    assert_true(fdc_machine_read(host->fdc, address, &value));
    return value;
}

static inline void out(host_t *host, uint32_t address, uint8_t value)
{
    if (host->by_machine)
        assert_true(fdc_machine_write(host->fdc, address, value));
    else
        fdc_system_write(host->fdc, address, value);
}

static inline void wait_us(host_t *host, unsigned us)
{
    fdc_system_set_host_clock(host->fdc, 1000000);
    host->us += fdc_system_run_cycles(host->fdc, us, 0);
    assert_in_range(host->us, 0, 30000000);
}

static inline uint8_t poll_status(host_t *host)
{
    wait_us(host, host->pause_us ? host->pause_us : 8);
    return in(host, host->status);
}

/* Takes any bytes, and returns the status. */
static inline uint8_t command_wd(host_t *host, uint8_t command, uint8_t sector)
{
    uint8_t status = 0;

    out(host, host->sector, sector);
    wait_us(host, 64);
    out(host, host->status, command);
    wait_us(host, 64);
    host->count = 0;
    while ((status = poll_status(host)) & FDC_WD_S_BUSY)
        if (command >= 0x80 && (status & FDC_WD_S_DRQ))
            host->bytes[host->count++ % sizeof host->bytes] = in(host, host->data);
    return status;
}

/* Takes any bytes and results. */
static inline void command_765(host_t *host, const uint8_t *bytes, size_t count)
{
    size_t given = 0;
    size_t results = 0;

    host->count = 0;
    for (;;) {
        const uint8_t status = poll_status(host) & 0xF0;

        if (status == 0x80 && given == count)
            return;
        if ((status == 0x80 || status == 0x90) && given < count)
            out(host, host->data, bytes[given++]);
        else if (status == 0xF0)
            host->bytes[host->count++ % sizeof host->bytes] = in(host, host->data);
        else if (status == 0xD0)
            host->results[results++] = in(host, host->data);
    }
}

#define COMMAND_765(host, ...)                                                                     \
    command_765(host, (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

/* With no DMA, and with no interrupt left to sense. */
static inline void start_765(host_t *host)
{
    COMMAND_765(host, FDC_765_SPECIFY, 0xF1, 0x03);
    wait_us(host, 10000);
    do
        COMMAND_765(host, FDC_765_SENSE_INTERRUPT);
    while (host->results[0] != FDC_765_ST0_INVALID);
}

static inline void read_765(host_t *host, unsigned unit, unsigned head, uint8_t r)
{
    COMMAND_765(host, FDC_765_WITH_MFM | FDC_765_READ_DATA, unit | head << 2, 0, head, r, 1, r,
                0x1B, 0xFF);
}

static inline void expect_sector(const host_t *host, char label, unsigned head, unsigned r)
{
    assert_int_equal(host->count, SECTOR);
    assert_memory_equal(host->bytes, ((uint8_t[]){label, 0, head, r}), 4);
    for (unsigned i = 4; i < SECTOR; i++)
        assert_int_equal(host->bytes[i], i);
}

#endif
