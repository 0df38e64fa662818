/* Polls a 765 through its phases, and serves its requests. */
#include "host/tc_host.h"

#include "765/fdc_765_core.h"

#include <string.h>

enum { POLL_TICKS = 32 };
/* The datasheets name no delay after a write. These cover the longest, Sense Drive Status. */
enum { WRITE_DELAY_TICKS = 96, SLOW_WRITE_DELAY_TICKS = 768 };

static const unsigned PHASE = FDC_765_MSR_REQUEST | FDC_765_MSR_NON_DMA;

/* Waits for something that may change the status. With no ENID to let an interrupt through, that
 * means polling. With it, the longer a wait has lasted the surer it is to end in an interrupt. */
static void await_news(rig_t *rig, uint8_t status, uint64_t start, uint64_t end)
{
    const uint64_t now = rig->board.now;
    uint64_t ticks = POLL_TICKS;

    if ((rig_pins(rig) & FDC_765_ENID) && now < end)
        ticks += status & FDC_765_MSR_NON_DMA ? end - now : now - start;
    rig_wait_for_change(rig, FDC_765_DRQ | FDC_765_INTRQ, ticks);
}

/* After a command or result byte the status may be stale. */
static void await_fresh_status(rig_t *rig)
{
    const timing_row_t *row = timing_find(&rig->timing, "byte-to-status", NULL);

    rig_pass(rig, row ? rig_table_ticks(rig, row->min) : 0);
}

/* Returns the status once it asks for a command or result byte, or with `data` for any; or once
 * DRQ does. Returns -1 if the host gave up. */
static int await_request(rig_t *rig, bool data)
{
    const uint64_t start = rig->board.now;

    for (const uint64_t end = host_deadline(rig); rig->board.now < end;) {
        const fdc_pins_t pins = rig_pins(rig);
        if (data && (pins & FDC_765_DRQ))
            return 0;

        const uint8_t status = rig_read(rig, FDC_765_STATUS);
        if (data ? status & FDC_765_MSR_REQUEST : (status & PHASE) == FDC_765_MSR_REQUEST)
            return status;
        if (rig_pins(rig) == pins)
            await_news(rig, status, start, end);
    }
    return -1;
}

host_outcome_t tc_command_byte(rig_t *rig, uint8_t byte)
{
    const int status = await_request(rig, false);

    if (status < 0)
        return HOST_GAVE_UP;
    if (status & FDC_765_MSR_TO_HOST)
        return HOST_COMMAND_ENDED;
    rig_write(rig, FDC_765_DATA, byte);
    rig_pass(rig, 1); /* which digests it */
    await_fresh_status(rig);
    return HOST_SERVED;
}

bool tc_result(rig_t *rig, fdc_bytes_t *bytes)
{
    int status = 0;

    while ((status = await_request(rig, false)) >= 0 && (status & FDC_765_MSR_TO_HOST)) {
        fdc_bytes_repeat(bytes, rig_read(rig, FDC_765_DATA), 1);
        await_fresh_status(rig);
    }
    return status >= 0;
}

void tc_command(rig_t *rig, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count && tc_command_byte(rig, bytes[i]) == HOST_SERVED; i++)
        continue;
}

tc_result_t tc_conclude(rig_t *rig)
{
    tc_result_t result = {.st0 = FDC_765_ST0_INVALID};
    fdc_bytes_t bytes = {0};

    if (tc_result(rig, &bytes) && bytes.size > 0 && bytes.size <= sizeof result)
        memcpy(&result, bytes.at, bytes.size);
    fdc_bytes_free(&bytes);
    return result;
}

void tc_restart(rig_t *rig)
{
    const uint8_t cr0 = FDC_765_CR0_MOTOR0 | FDC_765_CR0_ENID;

    if (!(rig->board.present & FDC_765_ENID)) {
        host_reset(rig);
        return;
    }
    rig_write(rig, FDC_765_CR0, cr0);
    rig_write(rig, FDC_765_CR0, cr0 | FDC_765_CR0_RUN);
}

void tc_dma_cycle(rig_t *rig, host_transfer_t *transfer)
{
    rig_set_pin(rig, FDC_765_DACK_N, false);
    if (transfer->terminal_count)
        rig_set_pin(rig, FDC_765_TC, true);
    host_move_byte(rig, FDC_765_DATA, transfer);
    if (transfer->terminal_count)
        rig_set_pin(rig, FDC_765_TC, false);
    rig_set_pin(rig, FDC_765_DACK_N, true);
}

/* The TC8569AF's pin counts only in a DMA cycle. */
void tc_pulse_terminal_count(rig_t *rig)
{
    if (rig->board.present & FDC_765_ENID) {
        rig_write(rig, FDC_765_CR1, FDC_765_CR1_TC << 1 | FDC_765_CR1_TC);
        rig_write(rig, FDC_765_CR1, FDC_765_CR1_TC << 1);
    } else {
        rig_set_pin(rig, FDC_765_TC, true);
        rig_set_pin(rig, FDC_765_TC, false);
    }
}

/* A host that was too late must not take a result byte for data. */
static bool has_ended(rig_t *rig, bool by_dma)
{
    if (rig_pins(rig) & FDC_765_DRQ)
        return false;

    const uint8_t status = rig_read(rig, FDC_765_STATUS);
    return by_dma ? status & FDC_765_MSR_REQUEST : !(status & FDC_765_MSR_NON_DMA);
}

static host_outcome_t transfer(rig_t *rig, host_transfer_t *transfer)
{
    const int status = await_request(rig, true);

    if (status < 0)
        return HOST_GAVE_UP;
    if (status && !(status & FDC_765_MSR_NON_DMA))
        return HOST_COMMAND_ENDED;
    host_hesitate(rig, transfer->sending);
    if (rig->latency_ps > 0 && has_ended(rig, status == 0))
        return HOST_COMMAND_ENDED;
    if (!status) {
        tc_dma_cycle(rig, transfer);
        return HOST_SERVED;
    }
    host_move_byte(rig, FDC_765_DATA, transfer);
    if (transfer->terminal_count)
        tc_pulse_terminal_count(rig);
    return HOST_SERVED;
}

static void settle(rig_t *rig)
{
    rig_pass(rig, 1);
}

static uint64_t write_delay(const rig_t *rig, unsigned address, uint8_t value)
{
    (void)address;
    (void)value;
    return fdc_part_has_765(rig->setup.part, FDC_765_SLOW_HANDSHAKE) ? SLOW_WRITE_DELAY_TICKS
                                                                     : WRITE_DELAY_TICKS;
}

static bool set_rate(rig_t *rig, uint32_t tick_hz)
{
    for (unsigned rate = 0; (rig->board.present & FDC_765_XRATE) && rate < 4; rate++) {
        if (tick_hz == host_tick_hz(true, fdc_765_kbps(rate))) {
            rig_set_clock(rig, fdc_part_tick_hz(rig->setup.part));
            rig_write(rig, FDC_765_CR2, (uint8_t)rate);
        }
    }
    return tick_hz == rig->board.tick_hz;
}

const host_t TC_HOST = {
    .registers = {{"command", FDC_765_DATA},
                  {"status", FDC_765_STATUS},
                  {"data", FDC_765_DATA},
                  {"cr0", FDC_765_CR0},
                  {"cr1", FDC_765_CR1},
                  {"cr2", FDC_765_CR2}},
    .transfer = transfer,
    .settle = settle,
    .write_delay = write_delay,
    .set_rate = set_rate,
};
