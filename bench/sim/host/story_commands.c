#include "host/story_commands.h"

#include "fdc/765.h"
#include "host/upd372_host.h"

static const char *const WD_COMMANDS[16] = {"Restore",      "Seek",
                                            "Step",         "Step",
                                            "Step-In",      "Step-In",
                                            "Step-Out",     "Step-Out",
                                            "Read Sector",  "Read Sector",
                                            "Write Sector", "Write Sector",
                                            "Read Address", "Force Interrupt",
                                            "Read Track",   "Write Track"};

static const char *const COMMANDS_765[32] = {
    [FDC_765_READ_DIAGNOSTIC] = "Read Diagnostic",
    [FDC_765_SPECIFY] = "Specify",
    [FDC_765_SENSE_DEVICE] = "Sense Device Status",
    [FDC_765_WRITE_DATA] = "Write Data",
    [FDC_765_READ_DATA] = "Read Data",
    [FDC_765_RECALIBRATE] = "Recalibrate",
    [FDC_765_SENSE_INTERRUPT] = "Sense Interrupt Status",
    [FDC_765_WRITE_DELETED] = "Write Deleted Data",
    [FDC_765_READ_ID] = "Read ID",
    [FDC_765_READ_DELETED] = "Read Deleted Data",
    [FDC_765_FORMAT] = "Format",
    [FDC_765_SEEK] = "Seek",
    [FDC_765_CONFIG] = "Config",
    [FDC_765_SCAN_EQUAL] = "Scan Equal",
    [FDC_765_SCAN_LOW_OR_EQUAL] = "Scan Low or Equal",
    [FDC_765_SCAN_HIGH_OR_EQUAL] = "Scan High or Equal",
};

static void follow_wd(story_command_t *self, bus_access_t access)
{
    const bool forces = access.value >> 4 == 0xD;

    if (access.write && access.address == FDC_WD_COMMAND && (forces || !self->busy))
        *self = (story_command_t){WD_COMMANDS[access.value >> 4], .busy = !forces};
}

/* The status register tells when the next byte starts a command, and when the seeks have ended. */
static void follow_765(story_command_t *self, bus_access_t access)
{
    enum { SEEKING = 0x0F };

    if (access.write && access.address == FDC_765_DATA && !self->busy) {
        const char *name = COMMANDS_765[access.value % 32];
        *self = (story_command_t){name ? name : "Invalid", .busy = true};
    } else if (!access.write && access.address == FDC_765_STATUS) {
        self->busy = access.value & FDC_765_MSR_BUSY;
        self->name = self->busy || (access.value & SEEKING) ? self->name : NULL;
    }
}

/* It has no commands, but its host starts and stops it on one clock or the other. */
static void follow_372(story_command_t *self, bus_access_t access)
{
    if (!access.write || access.address != WR3)
        return;
    if (!(access.value & FDC_372_WR3_STT))
        self->name = NULL;
    else if (access.value & FDC_372_WR3_WCS)
        self->name = "Write";
    else if ((access.value & FDC_372_WR3_RCS) || !self->name)
        self->name = "Read";
}

void story_command_access(story_command_t *self, const fdc_part_t *part, bus_access_t access)
{
    static void (*const BY_CORE[FDC_CORES])(story_command_t *,
                                            bus_access_t) = {follow_wd, follow_765, follow_372};

    BY_CORE[part->sheet->core](self, access);
}

void story_command_pins(story_command_t *self, const fdc_part_t *part, fdc_pins_t risen)
{
    if (part->sheet->core == FDC_CORE_WD && (risen & FDC_WD_INTRQ))
        *self = (story_command_t){0};
}
