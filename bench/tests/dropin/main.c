/* dropin [SETTING=VALUE...] run SCENARIO | read IMAGE | write SOURCE -o IMAGE |
 *                           z80 DATA -o IMAGE | scatter DATA -o IMAGE | guest IMAGE...
 * The options are fdcsim's, and --part names the top's controller. Images are written in place. */
#include "dropin.h"
#include "fdc/765.h"
#include "fdcsim/commands.h"
#include "util/text.h"

#include <stdlib.h>
#include <string.h>

dropin_settings_t dropin_settings = {.clocks = 1, .decodes = true};

static const fdc_pin_name_t SHARED_PINS[] = {
    {"turbo", FDC_DROPIN_TURBO},
    {"waiting", FDC_DROPIN_WAITING},
    {"refused", FDC_DROPIN_REFUSED},
    {"dropped", FDC_DROPIN_DROPPED},
    {"unreadable", FDC_DROPIN_UNREADABLE},
    {"drive_ready", FDC_DROPIN_READY},
    {"drive_protected", FDC_DROPIN_PROTECTED},
    {"drive_changed", FDC_DROPIN_CHANGED},
    {"drive_index", FDC_DROPIN_INDEX},
    {"track_rate", FDC_DROPIN_TRACK_RATE},
    {"drq", FDC_WD_DRQ},
    {"intrq", FDC_WD_INTRQ},
    {"step", FDC_WD_STEP},
    {"dirc", FDC_WD_DIRC},
    {NULL, 0},
};
static const fdc_pin_name_t WD_PINS[] = {{"mr_n", FDC_WD_MR_N}, {NULL, 0}};
static const fdc_pin_name_t PINS_765[] = {
    {"reset", FDC_765_RESET}, {"dack_n", FDC_765_DACK_N},          {"tc", FDC_765_TC},
    {"hl", FDC_765_HL},       {"drive_select", FDC_DROPIN_SELECT}, {NULL, 0}};
static const fdc_pin_name_t OPTIONAL_PINS[] = {
    {"clear_flags", FDC_DROPIN_CLEAR_FLAGS}, {"write_protect", FDC_DROPIN_PROTECT}, {NULL, 0}};

/* scripts/models.mk gives each its width. */
static const struct {
    const char *controller;
    bool wide;
    fdc_pin_name_t pins[4];
} TOPS[] = {
    {"wd1772", true, {{"mo", FDC_WD_MO}, {"dden_n", FDC_WD_DDEN_N}}},
    {"fd1793", false, {{"hld", FDC_WD_HLD}, {"dden_n", FDC_WD_DDEN_N}}},
    {"fd1771", false, {{"hld", FDC_WD_HLD}}},
    {"765", false, {{NULL, 0}}},
    {"upd765a", false, {{NULL, 0}}},
    {"tc8569af",
     true,
     {{"enid", FDC_765_ENID}, {"motors", FDC_765_MEN0 | FDC_765_MEN1}, {"xrate", FDC_765_XRATE}}},
};

static bool is_variant(const char *name)
{
    return dropin_settings.variant && strcmp(dropin_settings.variant, name) == 0;
}

static bool has_every_option(const fdc_part_t *controller)
{
    return is_variant("full") || !fdc_part_has_mfm(controller);
}

/* As bench/sim/harness/dropin.v sets the parameters. */
static fdc_vd_config_t config_of(const fdc_part_t *controller, bool wide)
{
    enum { SMALL_BLOCKS = 16, USUAL = 1 << FDC_VD_RAW | 1 << FDC_VD_DSK | 1 << FDC_VD_HFE };
    const bool full = has_every_option(controller);

    return (fdc_vd_config_t){
        .drives = 2,
        .blocks = is_variant("small") || is_variant("quick") ? SMALL_BLOCKS : FDC_VD_MOST_BLOCKS,
        .formats = is_variant("small") ? 1U << FDC_VD_RAW
                   : full              ? ~0U
                                       : USUAL,
        .wide = wide,
        .burst = full,
        .grows = full,
        .sticky = full,
        .swap_ticks = dropin_settings.variant                   ? 40000
                      : controller->sheet->bus == FDC_BUS_PC_AT ? 8000000
                                                                : 4000000,
    };
}

static fdc_pin_name_t *append(fdc_pin_name_t *to, const fdc_pin_name_t *pins)
{
    while (pins->name)
        *to++ = *pins++;
    return to;
}

/* To the host drivers a top is its controller with other pins. */
static const fdc_part_t *top_of(const fdc_part_t *controller)
{
    static fdc_pin_name_t pins[FDC_MOST_PINS];
    static char module[64];
    static fdc_sheet_t sheet;
    static fdc_part_t top;
    const char *variant = dropin_settings.variant;
    size_t i = 0;

    while (i < sizeof TOPS / sizeof TOPS[0] && strcmp(TOPS[i].controller, controller->name) != 0)
        i++;
    if (i == sizeof TOPS / sizeof TOPS[0])
        die("dropin: the %s has no top", controller->name);

    fdc_pin_name_t *end = append(pins, SHARED_PINS);

    end = append(end, fdc_part_is_wd(controller) ? WD_PINS : PINS_765);
    end = append(end, TOPS[i].pins);
    if (has_every_option(controller))
        append(end, OPTIONAL_PINS);
    snprintf(module, sizeof module, "fdc_%s_dropin%s%s", controller->name, variant ? "_" : "",
             variant ? variant : "");
    dropin_settings.controller = controller;
    dropin_settings.config = config_of(controller, TOPS[i].wide);
    sheet = *controller->sheet;
    sheet.pins = pins;
    top = (fdc_part_t){controller->name, module, "", &sheet, NULL, controller->features, NULL};
    return &top;
}

static bool take_setting(const char *at)
{
    static const char *const MACHINES[] = {
        "machine=pc",  "machine=st",   "machine=trd", "machine=mgt",  "machine=ssd",
        "machine=dsd", "machine=adfs", "machine=msx", "machine=coco", "machine=trs80"};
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
    } else if (text_take(&at, "steady=")) {
        settings->steady = *at == '1';
    } else if (text_take(&at, "counts=")) {
        settings->counts = *at == '1';
    } else if (text_take(&at, "variant=")) {
        settings->variant = at;
    } else if (text_take(&at, "format=")) {
        settings->format = (fdc_vd_format_t)strtoul(at, NULL, 10);
        return settings->format < FDC_VD_FORMATS;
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
    if (strcmp(options.command, "guest") == 0)
        return (int)dropin_guest(&options);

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
