/* The lanes of words in a waveform: the command in progress, the field under the head with its
 * bytes, and each host access. All are told from outside the chip, so they hold for any engine. */
#ifndef STORY_H
#define STORY_H

#include "engine/engine.h"

typedef struct story story_t;

story_t *story_open(const engine_setup_t *setup, fdc_board_t *board);
/* As fdc_board_run() with every pin watched, but it may stop sooner. */
uint64_t story_run(story_t *self, uint64_t ticks);
/* Of one that began at that tick, with its logical value. */
void story_access(story_t *self, uint64_t tick, bus_access_t access);
void story_close(story_t *self);

#endif
