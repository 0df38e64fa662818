/* A host that works through a 720 KB disk. It uses only what release eadefba made public, so that
 * it can time that release too. */
#ifndef SPEED_H
#define SPEED_H

#include "fdc/system.h"

enum { SIDES = 2, SECTORS = 9, SECTOR_BYTES = 512, SIZE_CODE = 2 };
enum { TRACK_BYTES = SECTORS * SECTOR_BYTES, FILLER = 0xE5 };
enum { POLLS_PER_SECOND = 125000 };

typedef struct {
    fdc_system_t *system;
    bool polls; /* the status register, where another host would wait for a pin */
    unsigned cylinder, side;
    uint64_t ticks; /* that have passed... */
    uint32_t hz;    /* ...at this rate */
} speed_host_t;

/* Each of the last three says whether the chip reported success. */
typedef struct {
    void (*start)(speed_host_t *host);
    void (*seek)(speed_host_t *host);
    bool (*read)(speed_host_t *host, uint8_t track[TRACK_BYTES]);
    bool (*write)(speed_host_t *host, const uint8_t track[TRACK_BYTES]);
    bool (*format)(speed_host_t *host);
} speed_driver_t;

extern const speed_driver_t SPEED_WD, SPEED_765;

static inline void speed_pause(speed_host_t *host)
{
    host->ticks += fdc_system_run(host->system, host->hz / POLLS_PER_SECOND, 0);
}

/* Until one of those pins is high. Returns them all. */
static inline fdc_pins_t speed_wait(speed_host_t *host, fdc_pins_t wanted)
{
    fdc_pins_t pins = fdc_system_pins(host->system);

    while (!(pins & wanted)) {
        host->ticks += fdc_system_run(host->system, host->hz, wanted);
        pins = fdc_system_pins(host->system);
    }
    return pins;
}

#endif
