/* A track that has changed behind a drive's back. */
#include "system/fdc_system.h"

static void flush_drives(fdc_system_t *system, const fdc_disk_t *disk)
{
    fdc_board_t *board = fdc_system_board(system);

    for (int i = 0; i < FDC_DRIVES; i++)
        if (board->drives[i].disk == disk)
            fdc_drive_flush(&board->drives[i], board->now);
    fdc_board_refresh(board);
}

void fdc_disk_drop_track(fdc_disk_t *disk, fdc_system_t *system, unsigned cylinder, unsigned head)
{
    if (!disk->callbacks.supply || cylinder >= FDC_CYLINDERS || head >= FDC_HEADS)
        return;
    if (system)
        flush_drives(system, disk); /* what has been written so far belongs to the old track */
    fdc_disk_forget(disk, fdc_place(cylinder, head));
    if (system)
        flush_drives(system, disk);
}
