/* How a host works a controller: what every core has in common, and a table of what differs. */
#ifndef HOST_H
#define HOST_H

#include "host/rig.h"

/* The host gives up on a request or an interrupt after this long. */
static inline unsigned host_patience_s(const rig_t *rig)
{
    return rig->options->patience_s ? rig->options->patience_s : 10;
}

static inline uint64_t host_patience(const rig_t *rig)
{
    return (uint64_t)host_patience_s(rig) * rig->tick_hz;
}

typedef enum { HOST_SERVED, HOST_COMMAND_ENDED, HOST_GAVE_UP } host_outcome_t;

/* One byte across the bus, when the chip asks for it. */
typedef struct {
    bool sending;
    bool terminal_count;
    uint8_t byte;
} host_transfer_t;

typedef struct {
    const char *name;
    unsigned address;
} host_register_t;

typedef struct {
    host_register_t registers[8]; /* ends with a NULL name */
    host_outcome_t (*transfer)(rig_t *rig, host_transfer_t *transfer);
    /* Each of these may be NULL. */
    void (*settle)(rig_t *rig); /* from power-up until idle */
    uint64_t (*write_delay)(const rig_t *rig, unsigned address, uint8_t value);
    void (*set_density)(rig_t *rig, bool mfm);
    bool (*set_rate)(rig_t *rig, uint32_t tick_hz); /* false if the clock must be scaled for it */
} host_t;

extern const host_t WD_HOST, TC_HOST, UPD372_HOST;

const host_t *host_of(const fdc_part_t *part);

/* The tick at which the host will have lost patience. */
uint64_t host_deadline(const rig_t *rig);
/* Lets the rig's latency pass between a request and its answer. */
void host_hesitate(rig_t *rig, bool sending);

void host_move_byte(rig_t *rig, unsigned address, host_transfer_t *transfer);

void host_reset(rig_t *rig);
/* Writes, and waits out the delay that the datasheet asks for. */
void host_write(rig_t *rig, unsigned address, uint8_t value);

/* The tick rate at which a chip has that data rate. */
uint32_t host_tick_hz(bool mfm, unsigned kbps);
/* Returns whether it had to scale the chip's clock. */
bool host_set_rate(rig_t *rig, bool mfm, unsigned kbps);
void host_set_density(rig_t *rig, bool mfm);

host_outcome_t host_receive(rig_t *rig, uint8_t *byte, bool terminal_count);
host_outcome_t host_send(rig_t *rig, uint8_t byte, bool terminal_count);
bool host_send_all(rig_t *rig, const fdc_bytes_t *bytes);
/* Until the command ends. Both are false if the host gave up. */
bool host_receive_all(rig_t *rig, fdc_bytes_t *bytes);
bool host_fill(rig_t *rig, uint8_t byte);

#endif
