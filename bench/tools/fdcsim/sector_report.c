#include "fdcsim/sector_report.h"

#include <stdlib.h>
#include <unistd.h>

static const struct {
    const char *name;
    char symbol;
    int colour;
} OUTCOMES[] = {
    [FDC_SECTOR_ID_CRC] = {"id-crc", 'I', 35},
    [FDC_SECTOR_NO_DATA] = {"no-data", '?', 33},
    [FDC_SECTOR_DATA_CRC] = {"data-crc", 'X', 31},
    [FDC_SECTOR_DELETED] = {"deleted", 'd', 36},
    [FDC_SECTOR_OK] = {"ok", '.', 32},
};

sector_count_t sector_count(const fdc_sectors_t *sectors)
{
    sector_count_t count = {0};

    for (unsigned place = 0; place < FDC_PLACES; place++) {
        const fdc_sector_track_t *track = &sectors->tracks[place];
        for (size_t i = 0; i < track->count; i++)
            *(fdc_sector_is_good(&track->sectors[i]) ? &count.good : &count.bad) += 1;
    }
    return count;
}

void sector_json(FILE *out, unsigned cylinder, unsigned head, const fdc_sector_track_t *track)
{
    static const char HEX[] = "0123456789abcdef";

    for (const fdc_sector_t *sector = track->sectors; sector < track->sectors + track->count;
         sector++) {
        fprintf(out,
                "{\"cyl\":%u,\"head\":%u,\"c\":%u,\"h\":%u,\"r\":%u,\"n\":%u,\"status\":\"%s\","
                "\"data\":\"",
                cylinder, head, sector->id.c, sector->id.h, sector->id.r, sector->id.n,
                OUTCOMES[sector->status].name);
        for (size_t i = 0; i < sector->data.size; i++) {
            putc(HEX[sector->data.at[i] >> 4], out);
            putc(HEX[sector->data.at[i] & 15], out);
        }
        fputs("\"}\n", out);
    }
}

static const fdc_sector_t *worst_numbered(const fdc_sector_track_t *track, unsigned r)
{
    const fdc_sector_t *worst = NULL;

    for (size_t i = 0; i < track->count; i++)
        if (track->sectors[i].id.r == r && (!worst || track->sectors[i].status < worst->status))
            worst = &track->sectors[i];
    return worst;
}

static void put_symbol(FILE *out, fdc_sector_status_t status)
{
    if (isatty(fileno(out)) && !getenv("NO_COLOR"))
        fprintf(out, "\033[%dm%c\033[0m", OUTCOMES[status].colour, OUTCOMES[status].symbol);
    else
        putc(OUTCOMES[status].symbol, out);
}

static void put_row(FILE *out, const fdc_sectors_t *sectors, unsigned head, unsigned r,
                    unsigned first, unsigned end)
{
    while (end > first && !worst_numbered(&sectors->tracks[fdc_place(end - 1, head)], r))
        end--;
    if (end == first)
        return;
    fprintf(out, "%4u %6u  ", head, r);
    for (unsigned cylinder = first; cylinder < end; cylinder++) {
        const fdc_sector_t *sector = worst_numbered(&sectors->tracks[fdc_place(cylinder, head)], r);
        if (sector)
            put_symbol(out, sector->status);
        else
            putc(' ', out);
    }
    putc('\n', out);
}

void sector_map(FILE *out, const fdc_sectors_t *sectors)
{
    unsigned first = 0;
    unsigned end = 0;

    for (unsigned cylinder = 0; cylinder < FDC_CYLINDERS; cylinder++) {
        if (sectors->tracks[fdc_place(cylinder, 0)].count ||
            sectors->tracks[fdc_place(cylinder, 1)].count) {
            first = end ? first : cylinder;
            end = cylinder + 1;
        }
    }
    if (end == 0)
        return;

    fputs("   cylinder  ", out);
    for (unsigned cylinder = first; cylinder < end; cylinder++)
        putc(cylinder == first || cylinder % 10 == 0 ? '0' + (int)(cylinder / 10 % 10) : ' ', out);
    fputs("\nhead sector  ", out);
    for (unsigned cylinder = first; cylinder < end; cylinder++)
        putc('0' + (int)(cylinder % 10), out);
    putc('\n', out);
    for (unsigned head = 0; head < FDC_HEADS; head++)
        for (unsigned r = 0; r <= UINT8_MAX; r++)
            put_row(out, sectors, head, r, first, end);
    for (int status = FDC_SECTOR_OK; status >= FDC_SECTOR_ID_CRC; status--) {
        put_symbol(out, (fdc_sector_status_t)status);
        fprintf(out, " %s%s", OUTCOMES[status].name, status == FDC_SECTOR_ID_CRC ? "\n" : "   ");
    }
}
