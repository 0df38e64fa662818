/* Prints sectors as a map or as JSON. */
#include "fdcsim/sector_report.h"

#include <stdlib.h>
#include <unistd.h>

enum { MISSING = FDC_SECTOR_OK + 1, NOTHING };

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
    [MISSING] = {"missing", '-', 31},
};

const char *sector_status_name(fdc_sector_status_t status)
{
    return OUTCOMES[status].name;
}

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

static int outcome_at(const fdc_sectors_t *sectors, const survey_t *survey, unsigned place,
                      unsigned r)
{
    const fdc_sector_t *sector = worst_numbered(&sectors->tracks[place], r);

    if (sector)
        return (int)sector->status;
    return survey->tracks[place].missing.has[r] ? MISSING : NOTHING;
}

static void put_symbol(FILE *out, int outcome)
{
    if (outcome == NOTHING)
        putc(' ', out);
    else if (isatty(fileno(out)) && !getenv("NO_COLOR"))
        fprintf(out, "\033[%dm%c\033[0m", OUTCOMES[outcome].colour, OUTCOMES[outcome].symbol);
    else
        putc(OUTCOMES[outcome].symbol, out);
}

static void put_row(FILE *out, const fdc_sectors_t *sectors, const survey_t *survey, unsigned head,
                    unsigned r, unsigned first, unsigned end)
{
    while (end > first && outcome_at(sectors, survey, fdc_place(end - 1, head), r) == NOTHING)
        end--;
    if (end == first)
        return;
    fprintf(out, "%4u %6u  ", head, r);
    for (unsigned cylinder = first; cylinder < end; cylinder++)
        put_symbol(out, outcome_at(sectors, survey, fdc_place(cylinder, head), r));
    putc('\n', out);
}

static void put_key(FILE *out, const char *space, int outcome)
{
    fputs(space, out);
    put_symbol(out, outcome);
    fprintf(out, " %s", OUTCOMES[outcome].name);
}

static void put_legend(FILE *out, bool has_holes)
{
    for (int outcome = FDC_SECTOR_OK; outcome >= FDC_SECTOR_ID_CRC; outcome--)
        put_key(out, outcome == FDC_SECTOR_OK ? "" : "   ", outcome);
    if (has_holes)
        put_key(out, "   ", MISSING);
    putc('\n', out);
}

void sector_map(FILE *out, const fdc_sectors_t *sectors, const survey_t *survey)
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
            put_row(out, sectors, survey, head, r, first, end);
    put_legend(out, survey->missing > 0);
}
