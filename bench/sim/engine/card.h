/* The host behind the block interface, with real files as its images. It answers after a random
 * delay, and keeps the shared lines noisy whenever the protocol lets it. */
#ifndef CARD_H
#define CARD_H

#include "virtual_drive/fdc_virtual_drive.h"

#include <stdio.h>

enum { CARD_IMAGES = FDC_VD_DRIVES, CARD_MOST_BLOCKS = 32 };

typedef struct {
    unsigned read, write; /* a bit for each image */
    uint32_t lba;
    unsigned more; /* blocks after that one */
    unsigned data;
} card_request_t;

typedef struct {
    bool wide, grows;
    bool gentle; /* to other people's cores: no noise, data taken late, and zeros past the end */
    uint64_t random, shortest_delay, longest_delay; /* in clocks */
    unsigned requests, blocks_read, blocks_written;
    FILE *files[CARD_IMAGES];
    uint32_t sizes[CARD_IMAGES];
    fdc_vd_host_t lines;

    enum { CARD_POLLING, CARD_DELAYING, CARD_MOVING, CARD_MOUNTING } state;
    uint64_t clocks; /* left of a delay or a mount; gone of a transfer */
    unsigned image;
    bool storing;
    uint32_t lba;
    unsigned bytes;
    uint8_t block[CARD_MOST_BLOCKS * FDC_VD_BLOCK];
} card_t;

card_request_t card_request_of(const fdc_vd_t *drive);
/* Sets `lines` for the next clock. Returns whether it has taken the request's data. */
bool card_clock(card_t *card, card_request_t request);
/* NULL ejects. The card must not be moving a block, or mounting. */
void card_mount(card_t *card, unsigned image, const char *path, bool readonly);
void card_close(card_t *card);

#endif
