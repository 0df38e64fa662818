/* The card's lines, at their places in bench/sim/harness/blocks.v. */
#include "conform.h"

void block_host_clock(card_t *card, const verilated_top_t *top, bool side)
{
    const uint64_t request = *top->request;
    const fdc_vd_host_t *lines = &card->lines;

    card_clock(card, (card_request_t){.read = request >> 9 & 1,
                                      .write = request >> 8 & 1,
                                      .lba = (uint32_t)(request >> 32),
                                      .data = request & 0xFF});
    *top->image = lines->size;
    *top->card = (unsigned)side << 21 | lines->mounted << 20 | (unsigned)lines->readonly << 19 |
                 lines->ack << 18 | (unsigned)lines->write << 17 | lines->address << 8 |
                 lines->data;
}
