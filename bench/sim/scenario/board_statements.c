/* The statements that set up the board: clock, drives and disks. */
#include "disk/fdc_engrave.h"
#include "host/host.h"
#include "image/fdc_image.h"
#include "scenario/script.h"
#include "util/impairments.h"
#include "util/inputs.h"

#include <string.h>

enum { LONGEST_PATH = 4096 };

static int take_drive(script_t *script)
{
    script_needs_controller(script);
    return (int)script_number(script, "a drive", 0, FDC_DRIVES - 1);
}

static int take_loaded_drive(script_t *script)
{
    const int drive = take_drive(script);

    if (!script->drives[drive].loaded)
        script_reject(script, "drive %d holds no disk", drive);
    return drive;
}

/* The length of an unquoted path: up to a comment or a last word "protected", without end blanks.
 */
static size_t bare_path_length(const char *at)
{
    size_t length = 0;

    for (const char *word = at; !text_at_end(&word);) {
        const char *after = word;
        if (length > 0 && text_take_word(&after, "protected") && text_at_end(&after))
            break;
        word += strcspn(word, " \t#");
        length = (size_t)(word - at);
    }
    return length;
}

static void take_path(script_t *script, char path[LONGEST_PATH])
{
    if (text_at_end(&script->at))
        script_wanted(script, "a file");

    const bool quoted = text_take(&script->at, "\"");
    const char *name = script->at;
    const size_t length = quoted ? strcspn(name, "\"") : bare_path_length(name);
    const char *slash = strrchr(script->path, '/');
    const int folder = slash && name[0] != '/' ? (int)(slash + 1 - script->path) : 0;

    script->at += length;
    if (quoted && !text_take(&script->at, "\""))
        script_wanted(script, "a closing quote");
    if (snprintf(path, LONGEST_PATH, "%.*s%.*s", folder, script->path, (int)length, name) >=
        LONGEST_PATH)
        script_reject(script, "the path is too long");
}

static bool listed(const fdc_bytes_t *paths, const char *path)
{
    for (size_t at = 0; at < paths->size; at += strlen((const char *)paths->at + at) + 1)
        if (strcmp((const char *)paths->at + at, path) == 0 ||
            input_includes((const char *)paths->at + at, path))
            return true;
    return false;
}

static void pass_on(const script_t *script, bool good, const fdc_message_t *message)
{
    if (!good)
        script_reject(script, "%s", message->text);
    if (message->text[0])
        say("%s:%u: %s", script->path, script->line, message->text);
}

static void swap_disk(script_t *script, int drive, fdc_disk_t *disk, bool write_protected)
{
    script->rig->board.absent &= ~(1U << drive);
    fdc_board_insert(&script->rig->board, drive, disk, write_protected);
    fdc_disk_free(script->drives[drive].disk);
    script->drives[drive].disk = disk;
}

/* False unless the engine has drives of its own. */
static bool mounts(const script_t *script, int drive, const char *path, bool write_protected)
{
    engine_t *engine = script->rig->engine;

    if (engine->mount)
        engine->mount(engine, (unsigned)drive, path, write_protected);
    return engine->mount != NULL;
}

bool statement_clock(script_t *script)
{
    double hz = 0;

    if (!text_take_frequency(&script->at, &hz))
        script_wanted(script, "a frequency in Hz, kHz or MHz");
    const unsigned ticks_per_clk = script->part->sheet->ticks_per_clk;
    if (hz < 100e3 || hz * ticks_per_clk > 128e6)
        script_reject(script, "the clock must be from 100 kHz to %u MHz", 128 / ticks_per_clk);
    if (script_acts(script))
        rig_set_clock(script->rig, (uint32_t)(hz * ticks_per_clk + 0.5));
    return true;
}

static bool take_mfm(script_t *script)
{
    const bool mfm = text_take_word(&script->at, "mfm");

    if (!mfm && !text_take_word(&script->at, "fm"))
        script_wanted(script, "fm or mfm");
    return mfm;
}

bool statement_density(script_t *script)
{
    script_needs_controller(script);
    const bool mfm = take_mfm(script);
    const unsigned kbps = text_at_end(&script->at) ? 0 : script_number(script, "kbit/s", 50, 2000);

    if (mfm && !fdc_part_has_mfm(script->part))
        script_reject(script, "the %s has only FM", script->part->name);
    if (!script_acts(script))
        return true;
    if (kbps)
        host_set_rate(script->rig, mfm, kbps);
    host_set_density(script->rig, mfm);
    return true;
}

bool statement_drive(script_t *script)
{
    const int number = take_drive(script);
    fdc_drive_type_t type = FDC_USUAL_DRIVE;
    unsigned at = 0;
    unsigned steps = 1;

    if (text_take_word(&script->at, "8inch"))
        type = (fdc_drive_type_t){.cylinders = 77, .heads = 2, .rpm = 360, .senses_sides = true};
    while (!text_at_end(&script->at))
        if (!script_setting(script, "cylinders", 1, FDC_CYLINDERS, &type.cylinders) &&
            !script_setting(script, "heads", 1, FDC_HEADS, &type.heads) &&
            !script_setting(script, "rpm", FDC_RPM_MIN, FDC_RPM_MAX, &type.rpm) &&
            !script_setting(script, "holes", 0, 64, &type.holes) &&
            !script_setting(script, "spin_up_ms", 0, FDC_LONGEST_SPIN_UP_MS, &type.spin_up_ms) &&
            !script_setting(script, "steps", 1, 2, &steps) &&
            !script_setting(script, "at", 0, FDC_CYLINDERS - 1, &at))
            script_wanted(script, "cylinders=, heads=, rpm=, holes=, spin_up_ms=, steps= or at=");
    type.double_step = steps == 2;
    if (at >= type.cylinders)
        script_reject(script, "at=%u lies beyond the drive's %u cylinders", at, type.cylinders);
    if (script_acts(script))
        fdc_board_attach(&script->rig->board, number, type, at);
    return true;
}

bool statement_impair(script_t *script)
{
    const int drive = take_drive(script);
    fdc_impairments_t impairments;
    const char *wanted = impairments_take(&script->at, &impairments);

    if (wanted)
        script_wanted(script, wanted);
    if (script_acts(script))
        rig_impair(script->rig, drive, impairments);
    return true;
}

static bool take_blank(script_t *script)
{
    const size_t length = text_at_end(&script->at) ? 0 : bare_path_length(script->at);
    return length == strlen("blank") && text_take(&script->at, "blank");
}

bool statement_insert(script_t *script)
{
    const int drive = take_drive(script);
    const bool blank = take_blank(script);
    char path[LONGEST_PATH];

    if (!blank)
        take_path(script, path);
    if (!blank && script->waveform && input_includes(path, script->waveform))
        script_reject(script, "%s is an input, and inputs are never overwritten", path);
    if (!blank && !listed(&script->outputs, path))
        fdc_bytes_append(&script->inputs, path, strlen(path) + 1);
    const bool write_protected = text_take_word(&script->at, "protected");
    script->drives[drive].loaded = true;
    if (!script_acts(script) || mounts(script, drive, blank ? NULL : path, write_protected))
        return true;

    fdc_message_t message = {""};
    fdc_disk_t *disk = blank
                           ? fdc_disk_blank(script->rig->board.drives[drive].type.rpm)
                           : fdc_disk_load(path, options_geometry(script->rig->options), &message);
    if (blank && !disk)
        script_reject(script, "out of memory");
    pass_on(script, disk != NULL, &message);
    swap_disk(script, drive, disk, write_protected);
    return true;
}

bool statement_eject(script_t *script)
{
    const int drive = take_drive(script);

    script->drives[drive].loaded = false;
    if (script_acts(script) && !mounts(script, drive, NULL, false))
        swap_disk(script, drive, NULL, false);
    return true;
}

bool statement_save(script_t *script)
{
    const int drive = take_loaded_drive(script);
    fdc_message_t message;
    char path[LONGEST_PATH];

    take_path(script, path);
    pass_on(script, fdc_can_save_as(path, &message), &message);
    if (listed(&script->inputs, path))
        script_reject(script, "%s is an input, and inputs are never overwritten", path);
    fdc_bytes_append(&script->outputs, path, strlen(path) + 1);
    if (script_acts(script)) {
        fdc_drive_flush(&script->rig->board.drives[drive], script->rig->board.now);
        pass_on(script, fdc_disk_save(script->drives[drive].disk, path, &message), &message);
    }
    return true;
}

bool statement_select(script_t *script)
{
    unsigned side = 0;

    script->selected = text_take_word(&script->at, "none") ? FDC_NO_DRIVE : take_drive(script);
    script_setting(script, "side", 0, FDC_HEADS - 1, &side);
    if (script_acts(script))
        fdc_board_select(&script->rig->board, script->selected, side);
    return true;
}

bool statement_motor(script_t *script)
{
    int motors = 0;

    script_needs_controller(script);
    if (text_take_word(&script->at, "chip"))
        motors = FDC_NO_MOTOR_LATCH;
    else if (text_take_word(&script->at, "on"))
        motors = (1 << FDC_DRIVES) - 1;
    else if (!text_take_word(&script->at, "off"))
        do
            motors |= 1 << script_number(script, "on, off, chip or a drive", 0, FDC_DRIVES - 1);
        while (!text_at_end(&script->at));
    if (script_acts(script))
        fdc_board_set_motors(&script->rig->board, motors);
    return true;
}

bool statement_units(script_t *script)
{
    const fdc_core_t core = script->part->sheet->core;
    const bool unit_b = core == FDC_CORE_372 && text_take_word(&script->at, "b");
    int drives[FDC_DRIVES];

    if (core == FDC_CORE_WD)
        script_reject(script, "the %s has no unit lines", script->part->name);
    for (unsigned unit = 0; unit < FDC_DRIVES; unit++)
        drives[unit] = text_take_word(&script->at, "none") ? FDC_NO_DRIVE : take_drive(script);
    for (unsigned unit = 0; script_acts(script) && unit < FDC_DRIVES; unit++)
        fdc_board_wire_unit(&script->rig->board, unit_b ? FDC_UNIT_B : FDC_UNIT_A, unit,
                            drives[unit]);
    return true;
}

static void lay(script_t *script, bool mfm, const script_bytes_t *bytes)
{
    fdc_board_t *board = &script->rig->board;
    fdc_disk_t *disk = script->drives[script->laid.drive].disk;
    const fdc_recording_t recording = {mfm, board->tick_hz / host_tick_hz(mfm, 1)};
    fdc_engraver_t engraver =
        fdc_engrave_begin(fdc_turn_ns(disk->rpm), recording, script->laid.offset, 0);

    if (script->laid.last.cell)
        fdc_engrave_follow(&engraver, &script->laid.last);
    for (size_t i = 0; i < bytes->count; i++)
        if (!fdc_engrave_byte(&engraver, bytes->at[i].value, bytes->at[i].mask))
            script_reject(script, "the track ends after %zu bytes", script->laid.offset + i);
    fdc_disk_splice(disk, fdc_place(script->laid.cylinder, script->laid.head), &engraver.splice);
    fdc_bytes_free(&engraver.splice.pulses.store);
    script->laid.offset += bytes->count;
    script->laid.last = engraver;
    fdc_drive_flush(&board->drives[script->laid.drive], board->now);
    fdc_board_refresh(board);
}

bool statement_lay(script_t *script)
{
    const int drive = take_loaded_drive(script);
    const bool mfm = take_mfm(script);
    unsigned cylinder = 0;
    unsigned side = 0;
    unsigned at = 0;
    bool placed = false;

    while (script_setting(script, "cylinder", 0, FDC_CYLINDERS - 1, &cylinder) ||
           script_setting(script, "side", 0, FDC_HEADS - 1, &side) ||
           script_setting(script, "at", 0, 1 << 20, &at))
        placed = true;
    if (placed || drive != script->laid.drive)
        script->laid = (script_place_t){drive, cylinder, side, at, {0}};

    script_bytes_t bytes = script_bytes(script, BYTES_CLOCKED);
    if (script_acts(script))
        lay(script, mfm, &bytes);
    fdc_bytes_free(&bytes.store);
    return true;
}
