/* Passes each thing that a host does to its core's own way of doing it. */
#include "host/host.h"

const host_t *host_of(const fdc_part_t *part)
{
    static const host_t *const HOSTS[FDC_CORES] = {&WD_HOST, &TC_HOST, &UPD372_HOST};
    return HOSTS[part->sheet->core];
}

uint64_t host_deadline(const rig_t *rig)
{
    return rig->board.now + host_patience(rig);
}

void host_hesitate(rig_t *rig, bool sending)
{
    /* The access is over when the latency is. A write lands after its tick. */
    if (rig->engine->phases)
        rig->engine->strobe_at_ps =
            rig_now_ps(rig) + rig->latency_ps -
            timing_row(&rig->timing, "strobe-width", sending ? "write" : "read")->min;
    else if (rig->latency_ps > 0)
        rig_pass(rig, rig_ticks(rig, rig->latency_ps) - sending);
}

void host_move_byte(rig_t *rig, unsigned address, host_transfer_t *transfer)
{
    if (transfer->sending)
        rig_write(rig, address, transfer->byte);
    else
        transfer->byte = rig_read(rig, address);
}

void host_reset(rig_t *rig)
{
    enum { LEAST_TICKS = 4 };
    const fdc_part_t *part = rig->setup.part;
    const fdc_pins_t pin = fdc_part_reset_pin(part);
    const bool active = !fdc_part_pin(part, "mr_n");
    const timing_row_t *row = timing_find(&rig->timing, "TMR", "-");

    rig_set_pin(rig, pin, active);
    rig_pass(rig, row ? rig_table_ticks(rig, row->min) : LEAST_TICKS);
    rig_set_pin(rig, pin, !active);
    rig->board.set_to_mfm = fdc_part_has_mfm(part);
}

void host_write(rig_t *rig, unsigned address, uint8_t value)
{
    const host_t *host = host_of(rig->setup.part);

    rig_write(rig, address, value);
    if (host->write_delay && fdc_part_is_controller(rig->setup.part))
        rig_pass(rig, host->write_delay(rig, address, value));
}

uint32_t host_tick_hz(bool mfm, unsigned kbps)
{
    return kbps * 1000 * (mfm ? 32 : 64);
}

bool host_set_rate(rig_t *rig, bool mfm, unsigned kbps)
{
    const host_t *host = host_of(rig->setup.part);
    const uint32_t tick_hz = host_tick_hz(mfm, kbps);

    if (tick_hz == rig->board.tick_hz || (host->set_rate && host->set_rate(rig, tick_hz)))
        return false;
    rig_set_clock(rig, (uint32_t)((uint64_t)tick_hz * rig->board.clock_hz / rig->board.tick_hz));
    return true;
}

void host_set_density(rig_t *rig, bool mfm)
{
    if (host_of(rig->setup.part)->set_density)
        host_of(rig->setup.part)->set_density(rig, mfm);
    rig->board.set_to_mfm = mfm;
}

host_outcome_t host_receive(rig_t *rig, uint8_t *byte, bool terminal_count)
{
    host_transfer_t transfer = {.terminal_count = terminal_count};
    const host_outcome_t outcome = host_of(rig->setup.part)->transfer(rig, &transfer);

    *byte = transfer.byte;
    return outcome;
}

host_outcome_t host_send(rig_t *rig, uint8_t byte, bool terminal_count)
{
    return host_of(rig->setup.part)->transfer(rig, &(host_transfer_t){true, terminal_count, byte});
}

bool host_send_all(rig_t *rig, const fdc_bytes_t *bytes)
{
    for (size_t i = 0; i < bytes->size; i++)
        if (host_send(rig, bytes->at[i], false) != HOST_SERVED)
            return false;
    return !bytes->failed;
}

/* A track command on a disk that has stopped asks for bytes for ever, hence the deadlines. */
bool host_receive_all(rig_t *rig, fdc_bytes_t *bytes)
{
    const uint64_t end = host_deadline(rig);
    host_outcome_t outcome = HOST_SERVED;
    uint8_t byte = 0;

    while (rig->board.now < end && (outcome = host_receive(rig, &byte, false)) == HOST_SERVED)
        fdc_bytes_append(bytes, &byte, 1);
    return outcome == HOST_COMMAND_ENDED;
}

bool host_fill(rig_t *rig, uint8_t byte)
{
    const uint64_t end = host_deadline(rig);
    host_outcome_t outcome = HOST_SERVED;

    while (rig->board.now < end && outcome == HOST_SERVED)
        outcome = host_send(rig, byte, false);
    return outcome == HOST_COMMAND_ENDED;
}
