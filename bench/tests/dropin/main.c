/* dropin [SETTING=VALUE...] run SCENARIO | read IMAGE | write SOURCE -o IMAGE |
 *                           z80 DATA -o IMAGE | scatter DATA -o IMAGE
 * The options are fdcsim's, and --part names the top's controller. Images are written in place. */
#include "dropin.h"
#include "fdc/765.h"
#include "fdcsim/commands.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>

dropin_settings_t dropin_settings = {.clocks = 1, .decodes = true};

#define OWN_PINS                                                                                   \
    {"turbo", FDC_DROPIN_TURBO}, {"waiting", FDC_DROPIN_WAITING}, {"refused", FDC_DROPIN_REFUSED}, \
        {"dropped", FDC_DROPIN_DROPPED}, {"drive_ready", FDC_DROPIN_READY},                        \
        {"drive_protected", FDC_DROPIN_PROTECTED}, {"drive_changed", FDC_DROPIN_CHANGED},          \
        {"track_rate", FDC_DROPIN_TRACK_RATE}, {"drq", FDC_WD_DRQ}, {"intrq", FDC_WD_INTRQ},       \
        {"step", FDC_WD_STEP},                                                                     \
    {                                                                                              \
        "dirc", FDC_WD_DIRC                                                                        \
    }
#define WD_PINS                                                                                    \
    OWN_PINS, {"mr_n", FDC_WD_MR_N},                                                               \
    {                                                                                              \
        "dden_n", FDC_WD_DDEN_N                                                                    \
    }
#define PINS_765                                                                                   \
    OWN_PINS, {"reset", FDC_765_RESET}, {"dack_n", FDC_765_DACK_N}, {"tc", FDC_765_TC},            \
    {                                                                                              \
        "hl", FDC_765_HL                                                                           \
    }

/* scripts/dropin.mk gives each its width. */
static const struct {
    const char *controller, *module;
    bool wide;
    fdc_pin_name_t pins[FDC_MOST_PINS];
} TOPS[] = {
    {"wd1772", "fdc_wd1772_dropin", true, {WD_PINS, {"mo", FDC_WD_MO}}},
    {"fd1793", "fdc_fd1793_dropin", false, {WD_PINS, {"hld", FDC_WD_HLD}}},
    {"765", "fdc_765_dropin", false, {PINS_765}},
    {"upd765a", "fdc_upd765a_dropin", false, {PINS_765}},
    {"tc8569af",
     "fdc_tc8569af_dropin",
     true,
     {PINS_765,
      {"enid", FDC_765_ENID},
      {"motors", FDC_765_MEN0 | FDC_765_MEN1},
      {"xrate", FDC_765_XRATE}}},
};

/* To the host drivers a top is its controller with other pins. */
static const fdc_part_t *top_of(const fdc_part_t *controller)
{
    static fdc_sheet_t sheet;
    static fdc_part_t top;

    for (size_t i = 0; i < sizeof TOPS / sizeof TOPS[0]; i++) {
        if (strcmp(TOPS[i].controller, controller->name) == 0) {
            dropin_settings.controller = controller;
            dropin_settings.wide = TOPS[i].wide;
            sheet = *controller->sheet;
            sheet.pins = TOPS[i].pins;
            top = (fdc_part_t){
                controller->name, TOPS[i].module, "", &sheet, NULL, controller->features, NULL};
            return &top;
        }
    }
    die("dropin: the tops are wd1772, fd1793, 765, upd765a and tc8569af");
}

static bool take_setting(const char *at)
{
    static const char *const MACHINES[] = {"machine=pc", "machine=st", "machine=trd",
                                           "machine=mgt"};
    dropin_settings_t *settings = &dropin_settings;

    for (unsigned i = 0; i < sizeof MACHINES / sizeof MACHINES[0]; i++) {
        if (strcmp(at, MACHINES[i]) == 0) {
            settings->machine = (fdc_vd_machine_t)i;
            return true;
        }
    }
    if (text_take(&at, "geometry=")) {
        settings->decodes = false;
        settings->geometry = (uint32_t)strtoul(at, NULL, 16);
    } else if (text_take(&at, "clocks=")) {
        return (settings->clocks = (unsigned)strtoul(at, NULL, 10)) > 0;
    } else if (text_take(&at, "delay=")) {
        return text_take_time(&at, &settings->delay_ps);
    } else if (text_take(&at, "turbo=")) {
        settings->turbo = *at == '1';
    } else if (text_take(&at, "pauses=")) {
        settings->pauses = *at == '1';
    } else {
        return false;
    }
    return true;
}

int main(int argc, char **argv)
{
    static options_t options;

    for (; argc > 1 && take_setting(argv[1]); argc--, argv++)
        argv[1] = argv[0];
    options_parse(&options, argc, argv);
    options.part = top_of(options_part(&options));
    options.open_engine = engine_dropin;
    options.mismatch_folder = NULL;
    if (strcmp(options.command, "run") == 0)
        return (int)command_run(&options);

    dropin_settings.readonly = strcmp(options.command, "read") == 0;
    dropin_settings.image = dropin_settings.readonly ? options.operands[0] : options.output;
    options.output = NULL;
    if (options.operand_count != 1 || !dropin_settings.image)
        die("dropin: see the top of bench/tests/dropin/main.c for its use");
    if (dropin_settings.readonly)
        return (int)command_read(&options);
    return (int)(strcmp(options.command, "write") == 0 ? command_write(&options)
                                                       : dropin_z80(&options));
}
