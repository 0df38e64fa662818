/* How a host works a part of the 765 family: the command and result phases. */
#ifndef TC_HOST_H
#define TC_HOST_H

#include "disk/fdc_sectors.h"
#include "fdc/765.h"
#include "host/host.h"

/* HOST_COMMAND_ENDED if the chip has a byte for the host instead. */
host_outcome_t tc_command_byte(rig_t *rig, uint8_t byte);
/* Waits for the execution phase to end, and takes every result byte. False if the host gave up. */
bool tc_result(rig_t *rig, fdc_bytes_t *bytes);

typedef struct {
    uint8_t st0, st1, st2;
    fdc_sector_id_t id;
} tc_result_t;

#define TC_COMMAND(rig, ...)                                                                       \
    tc_command(rig, (uint8_t[]){__VA_ARGS__}, sizeof((uint8_t[]){__VA_ARGS__}))
void tc_command(rig_t *rig, const uint8_t *bytes, size_t count);
/* With no result at all, ST0 says Invalid. */
tc_result_t tc_conclude(rig_t *rig);
/* By -FRST or, where there is none, by the pin. It leaves the motor of drive 0 on. */
void tc_restart(rig_t *rig);
void tc_pulse_terminal_count(rig_t *rig);

/* DACK, with terminal count if the transfer has it, around one access. */
void tc_dma_cycle(rig_t *rig, host_transfer_t *transfer);

#endif
