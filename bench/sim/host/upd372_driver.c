/* Tracks through a uPD372, whose host steps the head, compares IDs and counts every byte. */
#include "disk/fdc_layout.h"
#include "host/driver.h"
#include "host/upd372_host.h"

#include <string.h>

enum { BYTE_TICKS = 512, STEP_TIMER_REQUESTS = 3, SEARCH_TURNS = 3, LOW_CURRENT_FROM = 44 };
enum { ID_MARK = 0xFE, INDEX_MARK = 0xFC, DATA_MARK = 0xFB, DELETED_MARK = 0xF8, GAP = 0xFF };
/* For WR1: the clocks FF, C7 and D7. */
enum { ALL_CLOCKS = 0xB8, MARK_CLOCKS = 0x80, INDEX_CLOCKS = 0x90 };
enum { RUN = FDC_372_WR3_STT, REQUESTS = FDC_372_RR0_DRQ | FDC_372_RR0_IRQ | FDC_372_RR0_TRQ };

static void stop(rig_t *rig)
{
    rig_write(rig, WR3, 0);
    rig_write(rig, WR6, REQUESTS);
}

static void step(rig_t *rig, bool inward)
{
    const uint8_t direction = FDC_372_WR4_STS | (inward ? FDC_372_WR4_SID : 0);

    rig_write(rig, WR4, direction);
    rig_write(rig, WR4, direction | FDC_372_WR4_SOS);
    rig_write(rig, WR4, direction);
    for (int requests = 0; requests < STEP_TIMER_REQUESTS;) {
        rig_write(rig, WR6, REQUESTS);
        rig_wait(rig, FDC_372_REQ, true, host_patience(rig));
        requests += (rig_read(rig, RR0) & FDC_372_RR0_TRQ) || rig_mismatched(rig);
    }
}

static void recalibrate(rig_t *rig)
{
    for (int steps = 0; steps < FDC_CYLINDERS && !(rig_read(rig, RR1) & FDC_372_RR1_T00); steps++)
        step(rig, false);
}

static void seek(rig_t *rig, unsigned cylinder)
{
    for (int way = (int)cylinder - (int)rig->board.drives[0].cylinder; way; way += way > 0 ? -1 : 1)
        step(rig, way > 0);
    rig_write(rig, WR0, FDC_372_WR0_HLD | (cylinder >= LOW_CURRENT_FROM ? FDC_372_WR0_LCT : 0));
}

static bool await_byte(rig_t *rig)
{
    return upd372_await_byte(rig, rig->board.now + (uint64_t)4 * BYTE_TICKS);
}

/* The chip takes any 1 for the start of a mark. One that comes after less than two bytes of zeros
 * is none. Returns 0 if tick `end` comes first. */
static uint8_t next_mark(rig_t *rig, uint64_t end)
{
    while (rig->board.now < end) {
        const uint64_t armed = rig->board.now;

        stop(rig);
        rig_write(rig, WR3, FDC_372_WR3_RCS | RUN);
        if (upd372_await_byte(rig, end) && rig->board.now - armed >= (uint64_t)3 * BYTE_TICKS)
            return rig_read(rig, RR2);
    }
    return 0;
}

/* Reads on from a mark, and returns whether the CRC is good. Each order acts a byte late. */
static bool read_field(rig_t *rig, size_t size, fdc_bytes_t *bytes)
{
    for (size_t place = 0; place < size + 2; place++) {
        rig_write(rig, WR3, place + 1 == size || place == size ? RUN | FDC_372_WR3_CCW : RUN);
        if (!await_byte(rig))
            return false;
        if (place < size)
            fdc_bytes_repeat(bytes, rig_read(rig, RR2), 1);
    }
    return !(rig_read(rig, RR1) & (FDC_372_RR1_DER | FDC_372_RR1_COR)) && !bytes->failed;
}

/* An ID with a bad CRC may only be data that looks like one, so it is passed over. */
static bool read_id(rig_t *rig, uint64_t end, fdc_sector_t *reading)
{
    fdc_bytes_t id = {0};
    const bool good = next_mark(rig, end) == ID_MARK && read_field(rig, sizeof reading->id, &id);

    if (good)
        memcpy(&reading->id, id.at, sizeof reading->id);
    reading->angle = driver_angle(rig);
    fdc_bytes_free(&id);
    return good;
}

static bool find_id(rig_t *rig, fdc_sector_id_t id)
{
    const uint64_t end = rig->board.now + SEARCH_TURNS * driver_turn_ticks(rig);
    fdc_sector_t passing;

    while (rig->board.now < end)
        if (read_id(rig, end, &passing) && memcmp(&passing.id, &id, sizeof id) == 0)
            return true;
    return false;
}

static void read_sector(rig_t *rig, const fdc_sector_track_t *track, fdc_sector_t *reading)
{
    enum { LONGEST_GAP = 30 };
    const bool found = find_id(rig, reading->id);
    const uint64_t end = rig->board.now + (uint64_t)LONGEST_GAP * BYTE_TICKS;

    (void)track;
    while (found && rig->board.now < end && reading->status == FDC_SECTOR_NO_DATA) {
        const uint8_t mark = next_mark(rig, end);
        if (mark >= DELETED_MARK && mark <= DATA_MARK)
            reading->status = !read_field(rig, fdc_sector_size(reading->id), &reading->data)
                                  ? FDC_SECTOR_DATA_CRC
                              : mark == DELETED_MARK ? FDC_SECTOR_DELETED
                                                     : FDC_SECTOR_OK;
    }
    stop(rig);
}

typedef struct {
    rig_t *rig;
    uint8_t opening; /* orders that go with the first byte */
    bool failed;
} pen_t;

/* Sets up the next byte, and waits until the chip takes it. */
static void put(pen_t *pen, uint8_t clocks, uint8_t data, uint8_t orders)
{
    rig_write(pen->rig, WR1, clocks);
    rig_write(pen->rig, WR2, data);
    rig_write(pen->rig, WR3, RUN | orders | pen->opening);
    pen->failed = pen->failed || !upd372_await_byte(pen->rig, host_deadline(pen->rig)) ||
                  (rig_read(pen->rig, RR0) & FDC_372_RR0_ERR);
    pen->opening = 0;
}

static void lay(void *context, fdc_lay_t kind, uint8_t value)
{
    if (kind == FDC_LAY_MARK) {
        put(context, value == INDEX_MARK ? INDEX_CLOCKS : MARK_CLOCKS, value, FDC_372_WR3_CCG);
    } else if (kind == FDC_LAY_BYTE) {
        put(context, ALL_CLOCKS, value, 0);
    } else {
        for (int i = 0; i < 2; i++)
            put(context, ALL_CLOCKS, 0x00, kind == FDC_LAY_CRC ? FDC_372_WR3_CCW : 0);
    }
}

static bool format(rig_t *rig, const fdc_sector_track_t *track, unsigned rpm)
{
    pen_t pen = {rig, FDC_372_WR3_WCS | FDC_372_WR3_WES | FDC_372_WR3_IXS, false};

    stop(rig);
    fdc_layout_describe(track, rpm, FDC_LAY_BLANK, lay, &pen);
    rig_write(rig, WR6, FDC_372_RR0_IRQ);
    while (!pen.failed && !(rig_read(rig, RR0) & FDC_372_RR0_IRQ))
        lay(&pen, FDC_LAY_BYTE, GAP);
    stop(rig);
    return !pen.failed;
}

static bool write_sector(rig_t *rig, const fdc_sector_t *sector)
{
    enum { GAP_BYTES = 11, ZEROS = 6 };
    pen_t pen = {rig, FDC_372_WR3_WCS | FDC_372_WR3_WES, !find_id(rig, sector->id)};

    /* The request that ends the gap's last byte also takes the first zero. */
    for (int i = 1; i < GAP_BYTES && !pen.failed; i++)
        pen.failed = !await_byte(rig);
    if (!pen.failed) {
        for (int i = 0; i < ZEROS; i++)
            lay(&pen, FDC_LAY_BYTE, 0x00);
        lay(&pen, FDC_LAY_MARK, sector->status == FDC_SECTOR_DELETED ? DELETED_MARK : DATA_MARK);
        for (size_t i = 0; i < sector->data.size; i++)
            lay(&pen, FDC_LAY_BYTE, sector->data.at[i]);
        lay(&pen, FDC_LAY_CRC, 0);
        lay(&pen, FDC_LAY_BYTE, GAP);
        put(&pen, ALL_CLOCKS, GAP, FDC_372_WR3_WER);
    }
    stop(rig);
    return !pen.failed;
}

const driver_t UPD372_DRIVER = {recalibrate, seek,   read_id,     read_sector,
                                NULL,        format, write_sector};
