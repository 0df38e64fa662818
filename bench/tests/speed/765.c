/* The timed host of a 765, with no DMA and no TC, as in an 8-bit machine. */
#include "fdc/765.h"
#include "speed.h"

enum { RUN_WITH_MOTOR = 0x1C, RATE_250 = 2, FASTEST_STEPS = 0xFF, NON_DMA = 0x03 };
enum { GAP_TO_READ = 0x1B, GAP_TO_FORMAT = 0x50, MOST_RESULTS = 7 };

static inline uint8_t poll_for_request(speed_host_t *host)
{
    for (;;) {
        speed_pause(host);

        const uint8_t status = fdc_system_read(host->system, FDC_765_STATUS);
        if (status & FDC_765_MSR_REQUEST)
            return status;
    }
}

/* False once the result phase has come. */
static inline bool next_request(speed_host_t *host)
{
    if (host->polls)
        return poll_for_request(host) & FDC_765_MSR_NON_DMA;
    speed_wait(host, FDC_765_INTRQ);
    return fdc_system_read(host->system, FDC_765_STATUS) & FDC_765_MSR_NON_DMA;
}

static void issue(speed_host_t *host, const unsigned *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        poll_for_request(host);
        fdc_system_write(host->system, FDC_765_DATA, (uint8_t)bytes[i]);
    }
}

static void take_results(speed_host_t *host, uint8_t results[MOST_RESULTS])
{
    for (size_t i = 0; poll_for_request(host) & FDC_765_MSR_TO_HOST; i++)
        results[i % MOST_RESULTS] = fdc_system_read(host->system, FDC_765_DATA);
}

/* With no TC, a transfer ends at the end of the cylinder. */
static bool went_well(speed_host_t *host)
{
    uint8_t results[MOST_RESULTS] = {0};

    take_results(host, results);
    return !(results[0] & FDC_765_ST0_NOT_READY) && !(results[1] & ~FDC_765_ST1_END_OF_CYLINDER);
}

static void sense_interrupts(speed_host_t *host)
{
    uint8_t results[MOST_RESULTS] = {0};

    while (results[0] != FDC_765_ST0_INVALID) {
        issue(host, (unsigned[]){FDC_765_SENSE_INTERRUPT}, 1);
        take_results(host, results);
    }
}

static void start(speed_host_t *host)
{
    if (fdc_system_pins(host->system) & FDC_765_IDSEL) { /* the TC8569AF */
        fdc_system_write(host->system, FDC_765_CR0, RUN_WITH_MOTOR);
        fdc_system_write(host->system, FDC_765_CR2, RATE_250);
    }
    host->hz = fdc_system_tick_hz(host->system);
    issue(host, (unsigned[]){FDC_765_SPECIFY, FASTEST_STEPS, NON_DMA}, 3);
    host->ticks += fdc_system_run(host->system, host->hz / 100, 0); /* it polls every drive */
    sense_interrupts(host);
}

static void seek(speed_host_t *host)
{
    issue(host, (unsigned[]){FDC_765_SEEK, 0, host->cylinder}, 3);
    speed_wait(host, FDC_765_INTRQ);
    sense_interrupts(host);
}

static void issue_transfer(speed_host_t *host, unsigned command)
{
    issue(host,
          (unsigned[]){command | FDC_765_WITH_MFM, host->side << 2, host->cylinder, host->side, 1,
                       SIZE_CODE, SECTORS, GAP_TO_READ, 0xFF},
          9);
}

static bool read_track(speed_host_t *host, uint8_t track[TRACK_BYTES])
{
    size_t count = 0;

    issue_transfer(host, FDC_765_READ_DATA);
    while (next_request(host))
        track[count++ % TRACK_BYTES] = fdc_system_read(host->system, FDC_765_DATA);
    return went_well(host) && count == TRACK_BYTES;
}

static bool write_track(speed_host_t *host, const uint8_t track[TRACK_BYTES])
{
    size_t count = 0;

    issue_transfer(host, FDC_765_WRITE_DATA);
    while (next_request(host))
        fdc_system_write(host->system, FDC_765_DATA, track[count++ % TRACK_BYTES]);
    return went_well(host) && count == TRACK_BYTES;
}

static bool format(speed_host_t *host)
{
    issue(host,
          (unsigned[]){FDC_765_FORMAT | FDC_765_WITH_MFM, host->side << 2, SIZE_CODE, SECTORS,
                       GAP_TO_FORMAT, FILLER},
          6);
    for (unsigned count = 0; next_request(host); count++) {
        const unsigned id[] = {host->cylinder, host->side, 1 + count / 4, SIZE_CODE};
        fdc_system_write(host->system, FDC_765_DATA, (uint8_t)id[count % 4]);
    }
    return went_well(host);
}

const speed_driver_t SPEED_765 = {start, seek, read_track, write_track, format};
