/* Turns the spindle, moves the head, and reads and writes flux. */
#include "disk/fdc_drive.h"

#include "base/fdc_inline.h"

#include "fdc/chip.h"

enum {
    INDEX_PULSES_PER_TURN = 50, /* the hole's share of a turn: 4 ms at 300 rpm */
    SWAPS_PER_SECOND = 2        /* a disk change shows for half a second */
};

/* A new disk lies this far from the index. */
static const uint32_t HALF_TURN = UINT32_C(1) << 31;

static unsigned place_of(const fdc_drive_t *drive)
{
    return fdc_place(drive->cylinder >> drive->type.double_step,
                     drive->in.side < drive->type.heads ? drive->in.side : 0);
}

static const fdc_revolution_t *revolution(const fdc_drive_t *drive)
{
    const fdc_track_t *track = fdc_disk_track(drive->disk, place_of(drive));
    return track->count ? &track->revolutions[drive->turns % track->count] : NULL;
}

static uint32_t duration(const fdc_drive_t *drive)
{
    const fdc_revolution_t *current = revolution(drive);
    return current ? current->duration : fdc_turn_ns(drive->disk->rpm);
}

static uint64_t ticks_per_turn(const fdc_drive_t *drive)
{
    const uint64_t microticks = (uint64_t)duration(drive) * drive->tick_hz / 1000;
    const uint64_t divisor =
        (uint64_t)drive->type.rpm * (uint32_t)(1000000 + drive->impairments.speed);
    const uint64_t ticks = (microticks * drive->disk->rpm + divisor / 2) / divisor;
    return ticks < FDC_FEWEST_TURN_TICKS ? FDC_FEWEST_TURN_TICKS
           : ticks > UINT32_MAX          ? UINT32_MAX
                                         : ticks;
}

uint32_t fdc_drive_angle(const fdc_drive_t *drive, uint64_t now)
{
    if (drive->turn_ticks == 0)
        return drive->angle;
    /* Rounded up, so that turning it back into ticks gives the same tick. */
    const uint64_t elapsed = (now - drive->turn_start) % drive->turn_ticks;
    return (uint32_t)(((elapsed << 32) + drive->turn_ticks - 1) / drive->turn_ticks);
}

/* The place on the disk that is under the head `half_ticks` into the turn. */
static uint32_t position(const fdc_drive_t *drive, uint64_t half_ticks)
{
    return (uint32_t)(half_ticks * drive->written.duration / (2 * drive->turn_ticks));
}

static void begin_write(fdc_drive_t *drive, uint64_t now)
{
    drive->writing = drive->disk && drive->turn_ticks && drive->in.write_gate && drive->in.motor &&
                     now >= drive->at_speed_from && drive->in.head_load && !drive->write_protected;
    if (drive->writing) {
        drive->written.duration = duration(drive);
        drive->written.from = position(drive, 2 * (now - drive->turn_start));
    }
}

static void end_write(fdc_drive_t *drive, uint64_t now)
{
    if (drive->writing) {
        drive->written.to = position(drive, 2 * (now - drive->turn_start));
        fdc_impair_writing(&drive->impairments, &drive->written);
        fdc_disk_splice(drive->disk, place_of(drive), &drive->written);
        fdc_bytes_free(&drive->written.pulses.store);
    }
    drive->writing = false;
}

/* Where each turn is like the last, a long stretch costs no more than a short one. */
static uint64_t turns_to_pass(const fdc_drive_t *drive, uint64_t now)
{
    const bool alike = !drive->in.write_gate &&
                       fdc_disk_track(drive->disk, place_of(drive))->count <= 1 &&
                       drive->turn_ticks == ticks_per_turn(drive);
    return alike ? (now - drive->turn_start) / drive->turn_ticks : 1;
}

static void turn_until(fdc_drive_t *drive, uint64_t now)
{
    while (drive->turn_ticks && now - drive->turn_start >= drive->turn_ticks) {
        const uint64_t turns = turns_to_pass(drive, now);
        const uint64_t index = drive->turn_start + turns * drive->turn_ticks;

        end_write(drive, index);
        drive->turns += (unsigned)turns;
        drive->indexes = drive->indexes + turns < FDC_INDEXES_TO_READY ? drive->indexes + 1
                                                                       : FDC_INDEXES_TO_READY;
        drive->has_heard = false;
        drive->turn_start = index;
        drive->turn_ticks = ticks_per_turn(drive);
        begin_write(drive, index);
    }
}

static void halt(fdc_drive_t *drive, uint64_t now)
{
    turn_until(drive, now);
    end_write(drive, now);
    drive->angle = fdc_drive_angle(drive, now);
    drive->turn_ticks = 0;
    drive->has_heard = false;
}

static void resume(fdc_drive_t *drive, uint64_t now)
{
    if (drive->disk && drive->turning) {
        drive->turn_ticks = ticks_per_turn(drive);
        drive->turn_start = now - (drive->angle * drive->turn_ticks >> 32);
    }
    begin_write(drive, now);
}

static void catch_up(fdc_drive_t *drive, uint64_t now)
{
    const uint64_t change = drive->turning_until;

    if (now >= change) {
        halt(drive, change);
        drive->turning = !drive->turning;
        drive->turning_until = FDC_NEVER;
        resume(drive, change);
    }
    turn_until(drive, now);
}

/* Whatever changes the track, the disk or the speed goes between this and resume(), and keeps the
 * angle. */
static void suspend(fdc_drive_t *drive, uint64_t now)
{
    catch_up(drive, now);
    halt(drive, now);
}

/* A ramp of speed moves the disk as far as full speed does in half its time, and the model does the
 * latter. Coasting takes half a turn: controllers stop the motor at an index pulse, and the next
 * start should not count that same pulse. */
static void switch_motor(fdc_drive_t *drive, uint64_t now, bool on)
{
    const uint64_t spin_up = (uint64_t)drive->type.spin_up_ms * drive->tick_hz / 1000;
    const uint64_t coasting = (uint64_t)drive->tick_hz * 30 / drive->type.rpm;

    drive->indexes = 0;
    if (on && !drive->turning)
        drive->at_speed_from = now + spin_up;
    drive->turning |= on && spin_up == 0;
    if (on == drive->turning)
        drive->turning_until = FDC_NEVER;
    else
        drive->turning_until = now + (on ? spin_up / 2 : coasting);
}

void fdc_drive_init(fdc_drive_t *drive, fdc_drive_type_t type, unsigned cylinder, uint32_t tick_hz)
{
    *drive = (fdc_drive_t){.type = type,
                           .cylinder = cylinder,
                           .tick_hz = tick_hz,
                           .turning_until = FDC_NEVER,
                           .impairments = drive->impairments};
}

void fdc_drive_impair(fdc_drive_t *drive, uint64_t now, fdc_impairments_t impairments)
{
    suspend(drive, now);
    drive->impairments = impairments;
    resume(drive, now);
}

uint64_t fdc_moved_deadline(uint64_t deadline, fdc_moment_t from, fdc_moment_t to)
{
    if (deadline <= from.tick)
        return deadline < to.tick ? deadline : to.tick;
    return deadline == FDC_NEVER ? FDC_NEVER : to.tick + (deadline - from.tick) * to.hz / from.hz;
}

void fdc_drive_move(fdc_drive_t *drive, uint64_t now, fdc_moment_t to)
{
    const fdc_moment_t from = {now, drive->tick_hz};

    suspend(drive, now);
    drive->swap_shows_until = fdc_moved_deadline(drive->swap_shows_until, from, to);
    drive->turning_until = fdc_moved_deadline(drive->turning_until, from, to);
    drive->at_speed_from = fdc_moved_deadline(drive->at_speed_from, from, to);
    drive->tick_hz = to.hz;
    resume(drive, to.tick);
}

void fdc_drive_forget(fdc_drive_t *drive)
{
    fdc_bytes_free(&drive->written.pulses.store);
    fdc_bytes_free(&drive->heard.store);
    fdc_drive_init(drive, drive->type, drive->cylinder, drive->tick_hz);
}

void fdc_drive_flush(fdc_drive_t *drive, uint64_t now)
{
    suspend(drive, now);
    resume(drive, now);
}

void fdc_drive_insert(fdc_drive_t *drive, uint64_t now, fdc_disk_t *disk, bool write_protected)
{
    suspend(drive, now);
    if (drive->disk)
        drive->swap_shows_until = now + drive->tick_hz / SWAPS_PER_SECOND;
    fdc_bytes_free(&drive->heard.store);
    drive->disk = disk;
    drive->write_protected = write_protected || (disk && disk->write_protected);
    drive->has_stepped = false;
    drive->turns = 0;
    drive->indexes = 0;
    drive->two_sided_disk = disk && fdc_disk_is_two_sided(disk);
    drive->angle = HALF_TURN;
    resume(drive, now);
}

/* Each lies in the middle of its tick, so that rounding cannot move it into another. */
void fdc_drive_write(fdc_drive_t *drive, const uint64_t *ticks, size_t count)
{
    fdc_bytes_t *store = &drive->written.pulses.store;
    uint8_t *room =
        drive->writing && count ? fdc_bytes_make_room(store, count * sizeof(uint32_t)) : NULL;
    uint32_t *positions = (uint32_t *)room;

    for (size_t i = 0; positions && i < count; i++)
        positions[i] = position(drive, 2 * (ticks[i] - drive->turn_start) + 1);
}

static void take_inputs(fdc_drive_t *drive, uint64_t now, fdc_drive_in_t in)
{
    const fdc_drive_in_t was = drive->in;
    const bool steps = in.selected && was.selected && was.step && !in.step;
    const bool moves = steps || in.motor != was.motor || in.side != was.side ||
                       in.write_gate != was.write_gate || in.head_load != was.head_load;

    if (moves)
        suspend(drive, now);
    if (in.motor != was.motor)
        switch_motor(drive, now, in.motor);
    drive->in = in;
    drive->has_stepped |= steps && drive->disk;
    if (steps && in.inward && drive->cylinder + 1 < drive->type.cylinders)
        drive->cylinder++;
    if (steps && !in.inward && drive->cylinder > 0)
        drive->cylinder--;
    if (moves)
        resume(drive, now);

    if (in.write_data && !was.write_data)
        fdc_drive_write(drive, &now, 1);
}

/* The index hole lies midway between two sector holes, so a turn has two places for each. */
static bool sees_hole(const fdc_drive_t *drive, uint64_t now, uint64_t *until)
{
    const uint64_t turn = drive->turn_ticks;
    const uint64_t places = drive->type.holes ? 2 * drive->type.holes : 1;
    const uint64_t width = turn / (INDEX_PULSES_PER_TURN + 4 * places * (places > 1));
    const uint64_t elapsed = now - drive->turn_start;
    const uint64_t place = elapsed * places / turn;
    const uint64_t start = (place * turn + places - 1) / places;
    const bool hole = (place == 0 || place % 2 == 1) && elapsed < start + width;

    *until =
        drive->turn_start + (hole ? start + width : ((place + 1) * turn + places - 1) / places);
    return hole;
}

static bool is_ready(const fdc_drive_t *drive, uint64_t now)
{
    const bool spun_up =
        drive->in.motor && now >= drive->at_speed_from && drive->indexes == FDC_INDEXES_TO_READY;
    return drive->disk && (spun_up || drive->type.spin_up_ms == 0);
}

static void heed_deadline(fdc_drive_out_t *out, uint64_t now, uint64_t deadline)
{
    if (deadline > now && deadline < out->valid_until)
        out->valid_until = deadline;
}

fdc_drive_out_t fdc_drive_update(fdc_drive_t *drive, uint64_t now, fdc_drive_in_t in)
{
    fdc_drive_out_t out = {.valid_until = UINT64_MAX};

    catch_up(drive, now);
    take_inputs(drive, now, in);
    if (!in.selected)
        return out;

    out.ready = is_ready(drive, now);
    out.write_fault = in.write_gate && !(drive->disk && in.head_load);
    out.track0 = drive->cylinder == 0;
    out.write_protected = !drive->disk || drive->write_protected || now < drive->swap_shows_until;
    out.two_sided = drive->type.heads > 1 && (drive->two_sided_disk || !drive->type.senses_sides);
    out.disk_changed = !drive->has_stepped;
    if (drive->turn_ticks)
        out.index = sees_hole(drive, now, &out.valid_until);
    heed_deadline(&out, now, drive->swap_shows_until);
    heed_deadline(&out, now, drive->turning_until);
    heed_deadline(&out, now, drive->at_speed_from);
    return out;
}

static const fdc_pulses_t *pulses_heard(fdc_drive_t *drive, const fdc_revolution_t *current)
{
    if (!fdc_impairs_reading(&drive->impairments))
        return &current->pulses;
    if (!drive->has_heard)
        fdc_impair_reading(&drive->impairments, current, place_of(drive), drive->turns,
                           &drive->heard);
    drive->has_heard = true;
    return &drive->heard;
}

size_t fdc_drive_flux(fdc_drive_t *drive, uint64_t now, uint64_t *ticks, size_t capacity,
                      uint64_t *until)
{
    const fdc_revolution_t *current = drive->turn_ticks ? revolution(drive) : NULL;
    if (!current || !drive->in.head_load || drive->in.write_gate || now < drive->at_speed_from)
        return 0;

    const uint64_t ticks_per_ns = (drive->turn_ticks << 32) / current->duration; /* in 2^-32 */
    const uint64_t from = (((now - drive->turn_start) << 32) + ticks_per_ns - 1) / ticks_per_ns;
    const fdc_pulses_t *pulses = pulses_heard(drive, current);
    const uint32_t *positions = fdc_pulse_positions(pulses);
    const size_t total = fdc_pulse_count(pulses);
    const size_t first = fdc_pulse_find(pulses, from);
    const size_t end = total - first < capacity ? total : first + capacity;
    const uint64_t turn_start = drive->turn_start;
    uint64_t *next = ticks;
    uint64_t last = now - 1;

    /* Pulses within one tick are one pulse. */
    FDC_UNROLL
    for (size_t i = first; i < end; i++) {
        const uint64_t tick = turn_start + (positions[i] * ticks_per_ns >> 32);

        if (FDC_RARELY(tick == last))
            continue;
        *next++ = tick;
        last = tick;
    }
    for (size_t i = end; i < total; i++) {
        const uint64_t tick = turn_start + (positions[i] * ticks_per_ns >> 32);

        if (tick != last) {
            *until = tick < *until ? tick : *until;
            break;
        }
    }
    return (size_t)(next - ticks);
}
