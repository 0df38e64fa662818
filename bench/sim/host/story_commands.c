/* Names each command from the host's accesses. */
#include "host/story_commands.h"

#include "fdc/765.h"
#include "host/upd372_host.h"

static void follow_wd(story_command_t *self, const fdc_part_t *part, bus_access_t access)
{
    const bool forces = access.value >> 4 == 0xD;

    if (access.write && access.address == FDC_WD_COMMAND && (forces || !self->busy))
        *self = (story_command_t){fdc_command_name(part, access.value), .busy = !forces};
}

/* The status register tells when the next byte starts a command, and when the seeks have ended. */
static void follow_765(story_command_t *self, const fdc_part_t *part, bus_access_t access)
{
    enum { SEEKING = 0x0F };

    if (access.write && access.address == FDC_765_DATA && !self->busy) {
        *self = (story_command_t){fdc_command_name(part, access.value), .busy = true};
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
    if (part->sheet->core == FDC_CORE_WD)
        follow_wd(self, part, access);
    else if (part->sheet->core == FDC_CORE_765)
        follow_765(self, part, access);
    else
        follow_372(self, access);
}

void story_command_pins(story_command_t *self, const fdc_part_t *part, fdc_pins_t risen)
{
    if (part->sheet->core == FDC_CORE_WD && (risen & FDC_WD_INTRQ))
        *self = (story_command_t){0};
}
