/* Serves block requests from image files, a clock at a time. */
#include "engine/card.h"

#include "util/random.h"
#include "util/report.h"

#include <errno.h>
#include <string.h>

enum { CLOCKS_PER_WORD = 4, LONGEST_MOUNT = 20 };

static uint32_t pick(card_t *card, uint64_t count)
{
    return (uint32_t)random_below(&card->random, count);
}

card_request_t card_request_of(const fdc_vd_t *drive)
{
    const unsigned asks = (unsigned)drive->port.request << drive->port.unit;
    const unsigned data = drive->config.wide ? drive->port.data : drive->port.data * 0x101;

    return (card_request_t){drive->port.store ? 0 : asks, drive->port.store ? asks : 0,
                            drive->port.lba, drive->port.more, data};
}

static size_t bytes_in_file(const card_t *card)
{
    const uint64_t at = (uint64_t)card->lba * FDC_VD_BLOCK;
    const uint64_t left = at < card->sizes[card->image] ? card->sizes[card->image] - at : 0;

    fseek(card->files[card->image], (long)at, SEEK_SET);
    return left < card->bytes && !(card->grows && card->storing) ? (size_t)left : card->bytes;
}

static void begin_transfer(card_t *card, card_request_t request)
{
    card->image = 0;
    while (!((request.read | request.write) >> card->image & 1))
        card->image++;
    card->storing = request.write;
    card->lba = request.lba;
    card->bytes = (request.more + 1) * FDC_VD_BLOCK;
    card->requests++;
    *(card->storing ? &card->blocks_written : &card->blocks_read) += request.more + 1;
    card->state = CARD_MOVING;
    card->clocks = 0;

    const size_t size = bytes_in_file(card);
    if (size + FDC_VD_BLOCK <= card->bytes && !card->grows && (card->storing || !card->gentle))
        die("the core asked for block %u, beyond its image", request.lba + request.more);
    memset(card->block, 0, card->bytes);
    if (!card->storing && size && fread(card->block, size, 1, card->files[card->image]) != 1)
        die("cannot read an image: %s", strerror(errno));
}

static void end_transfer(card_t *card)
{
    FILE *file = card->files[card->image];

    card->lines.ack = card->lines.address = 0;
    card->state = CARD_POLLING;
    if (card->storing &&
        (fwrite(card->block, bytes_in_file(card), 1, file) != 1 || fflush(file) != 0))
        die("cannot write an image: %s", strerror(errno));
    if (card->storing && ftell(file) > (long)card->sizes[card->image])
        card->sizes[card->image] = (uint32_t)ftell(file);
}

/* As on MiST, the first word is taken before the acknowledge rises. */
static bool move(card_t *card, card_request_t request)
{
    const unsigned word = (unsigned)(card->clocks / CLOCKS_PER_WORD);
    const unsigned step = card->clocks++ % CLOCKS_PER_WORD;
    const unsigned at = word << card->wide;
    const unsigned taken_at = card->gentle ? CLOCKS_PER_WORD - 1 : 1;

    card->lines.write = false;
    if (at == card->bytes) {
        end_transfer(card);
        return false;
    }
    card->lines.address = word;
    card->lines.ack = card->storing && card->clocks < 3 && !card->gentle ? 0 : 1U << card->image;
    if (!card->storing) {
        card->lines.data = card->block[at] | (card->wide ? (unsigned)card->block[at + 1] << 8 : 0);
        card->lines.write = step == 1;
    } else if (step == taken_at) {
        card->block[at + card->wide] = (uint8_t)(request.data >> 8);
        card->block[at] = (uint8_t)request.data;
    }
    return card->storing && step == taken_at;
}

bool card_clock(card_t *card, card_request_t request)
{
    const bool asked = request.read || request.write;

    switch (card->state) {
    case CARD_MOVING:
        return move(card, request);
    case CARD_MOUNTING:
        if (card->clocks-- == 0) {
            card->lines.mounted = 0;
            if (!card->gentle)
                card->lines =
                    (fdc_vd_host_t){.size = pick(card, 1 << 20), .readonly = !card->lines.readonly};
            card->state = CARD_POLLING;
        }
        break;
    case CARD_DELAYING: /* meanwhile it serves images that are not the drive's */
        card->lines.write = card->clocks % 64 == 1 && !card->gentle;
        if (card->lines.write)
            card->lines.data = pick(card, 1U << (8 << card->wide));
        if (card->clocks-- > 0)
            break;
        card->state = CARD_POLLING;
        if (asked)
            begin_transfer(card, request);
        break;
    default:
        card->state = asked ? CARD_DELAYING : CARD_POLLING;
        card->clocks = asked ? card->shortest_delay +
                                   pick(card, card->longest_delay - card->shortest_delay + 1)
                             : 0;
    }
    return false;
}

void card_mount(card_t *card, unsigned image, const char *path, bool readonly)
{
    FILE *file = path ? fopen(path, readonly ? "rb" : "r+b") : NULL;

    if (path && (!file || fseek(file, 0, SEEK_END) != 0))
        die("%s: cannot open: %s", path, strerror(errno));
    if (card->files[image])
        fclose(card->files[image]);
    card->files[image] = file;
    card->sizes[image] = file ? (uint32_t)ftell(file) : 0;
    card->lines =
        (fdc_vd_host_t){.mounted = 1U << image, .size = card->sizes[image], .readonly = readonly};
    card->state = CARD_MOUNTING;
    card->clocks = card->gentle ? LONGEST_MOUNT : 1 + pick(card, LONGEST_MOUNT);
}

void card_close(card_t *card)
{
    for (unsigned image = 0; image < CARD_IMAGES; image++)
        if (card->files[image])
            fclose(card->files[image]);
}
