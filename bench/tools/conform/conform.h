/* The conformance kit's bench. */
#ifndef CONFORM_H
#define CONFORM_H

#include "engine/card.h"
#include "engine/engine.h"
#include "engine/verilated_top.h"

/* Somebody else's RTL, behind a host that asks no more of it than any of the datasheets does. With
 * `has_blocks` it takes its sectors from an image, and has no drive's pins. */
engine_t *engine_adapter(engine_setup_t *setup, unsigned clocks_per_tick, bool has_blocks);

/* Lets the card serve one clock of blocks.v. */
void block_host_clock(card_t *card, const verilated_top_t *top, bool side);

#endif
