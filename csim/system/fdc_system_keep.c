/* Saves and loads a chip with its board and drives. */
#include "system/fdc_system_keep.h"

#include "channel/fdc_channel_keep.h"
#include "disk/fdc_flux_keep.h"
#include "parts/fdc_parts.h"
#include "support/fdc_support_keep.h"

static void keep_mechanics(fdc_archive_t *archive, fdc_drive_t *drive)
{
    KEEP_WITHIN(drive->type.cylinders, 1, FDC_CYLINDERS);
    KEEP_WITHIN(drive->type.heads, 1, FDC_HEADS);
    KEEP_WITHIN(drive->type.rpm, FDC_RPM_MIN, FDC_RPM_MAX);
    KEEP_UP_TO(drive->cylinder, drive->type.cylinders - 1);
    KEEP(drive->in.selected);
    KEEP(drive->in.motor);
    KEEP(drive->in.head_load);
    KEEP(drive->in.inward);
    KEEP(drive->in.step);
    KEEP(drive->in.write_gate);
    KEEP(drive->in.write_data);
    KEEP_UP_TO(drive->in.side, FDC_HEADS - 1);
    KEEP(drive->write_protected);
    KEEP_TICK(drive->swap_shows_until);
    if (archive->version == 1)
        fdc_archive_number(archive, 0, 1); /* the level that the swap showed */
    KEEP(drive->has_stepped);
    KEEP(drive->turns);
}

/* In version 1 only the selected drive turned. The board starts the others' motors. */
static void keep_spindle(fdc_archive_t *archive, fdc_drive_t *drive, uint64_t now)
{
    if (archive->version == 1) {
        drive->turning = drive->turn_ticks != 0;
        drive->in.motor = drive->turning;
        return;
    }
    KEEP_UP_TO(drive->type.spin_up_ms, FDC_LONGEST_SPIN_UP_MS);
    KEEP(drive->type.senses_sides);
    KEEP(drive->type.double_step);
    KEEP(drive->two_sided_disk);
    KEEP(drive->turning);
    KEEP(drive->turning_until);
    KEEP_TICK(drive->at_speed_from);
    KEEP_UP_TO(drive->indexes, FDC_INDEXES_TO_READY);
    fdc_archive_require(archive, drive->turning_until >= now);
}

static void keep_drive(fdc_archive_t *archive, fdc_drive_t *drive, bool has_disk, uint64_t now)
{
    keep_mechanics(archive, drive);
    KEEP_UP_TO(drive->turn_ticks, has_disk ? UINT32_MAX : 0);
    keep_spindle(archive, drive, now);
    if (drive->turn_ticks == 0) {
        KEEP(drive->angle);
        return;
    }
    fdc_archive_require(archive, drive->turn_ticks >= FDC_FEWEST_TURN_TICKS);
    drive->turn_start =
        now - fdc_archive_number(archive, now - drive->turn_start, drive->turn_ticks - 1);
    KEEP(drive->writing);
    if (drive->writing) {
        KEEP_WITHIN(drive->written.duration, FDC_SHORTEST_TURN, FDC_LONGEST_TURN);
        KEEP_UP_TO(drive->written.from, drive->written.duration);
        fdc_keep_pulses(archive, &drive->written.pulses, drive->written.duration);
    }
}

/* The rest of the board follows from the pins. */
static void keep_board(fdc_archive_t *archive, fdc_board_t *board)
{
    KEEP_WITHIN(board->clock_hz, FDC_SLOWEST_CLOCK, FDC_FASTEST_CLOCK);
    KEEP_WITHIN(board->tick_hz, FDC_SLOWEST_CLOCK / 4, 2 * FDC_FASTEST_CLOCK);
    KEEP(board->set_to_mfm);
    KEEP_WITHIN(board->latched, FDC_NO_DRIVE, FDC_DRIVES - 1);
    KEEP_WITHIN(board->selected, FDC_NO_DRIVE, FDC_DRIVES - 1);
    KEEP_WITHIN(board->stepped, FDC_NO_DRIVE, FDC_DRIVES - 1);
    KEEP_UP_TO(board->side, FDC_HEADS - 1);
    KEEP_SINCE(2, board->has_motor_latch);
    KEEP_SINCE(2, board->motors);
    if (archive->version >= 2)
        KEEP(board->motors_until);
    KEEP_SINCE(2, board->protect_is_two_side);
    for (int unit = 0; unit < FDC_DRIVES && archive->version >= 2; unit++) {
        KEEP_WITHIN(board->units[FDC_UNIT_A][unit], FDC_NO_DRIVE, FDC_DRIVES - 1);
        KEEP_WITHIN(board->units[FDC_UNIT_B][unit], FDC_NO_DRIVE, FDC_DRIVES - 1);
    }
    KEEP(board->forced);
    KEEP(board->external_vco);
    fdc_keep_wd9216(archive, &board->separator);
    fdc_keep_vco(archive, &board->vco);
    fdc_keep_rclk_windows(archive, &board->windows);
    fdc_keep_fm_splitter(archive, &board->splitter);
}

static void keep_turbo(fdc_archive_t *archive, fdc_turbo_t *turbo)
{
    if (archive->version == 1)
        return;
    KEEP_WITHIN(turbo->times, 1, FDC_FASTEST_TURBO);
    KEEP_UP_TO(turbo->calm, FDC_TURBO_CALM_TICKS);
    KEEP(turbo->asked);
}

void fdc_keep_system(fdc_archive_t *archive, fdc_system_t *system,
                     fdc_kept_disk_t disks[FDC_DRIVES])
{
    fdc_board_t *board = &system->board;

    fdc_keep_chip(archive, system->port.model);
    board->now = fdc_chip_now(system->port.model);
    KEEP_WITHIN(system->host_hz, 1, UINT32_MAX);
    KEEP_UP_TO(system->tick_fraction, system->host_hz - 1);
    keep_turbo(archive, &system->turbo);
    keep_board(archive, board);
    for (int i = 0; i < FDC_DRIVES; i++) {
        fdc_keep_disk(archive, &disks[i]);
        keep_drive(archive, &board->drives[i], disks[i].present, board->now);
        board->drives[i].tick_hz = board->tick_hz;
    }
}
