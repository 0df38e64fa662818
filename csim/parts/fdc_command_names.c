/* The datasheets' names for commands. */
#include "fdc/765.h"
#include "parts/fdc_parts.h"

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

const char *fdc_command_name(const fdc_part_t *part, uint8_t command)
{
    if (fdc_part_is_wd(part))
        return WD_COMMANDS[command >> 4];
    return COMMANDS_765[command % 32] ? COMMANDS_765[command % 32] : "Invalid";
}
