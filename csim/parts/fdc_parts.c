/* The parts' rows, and how to find one. */
#include "parts/fdc_parts.h"

#include "circuits/fdc_dma_circuit.h"

#include <string.h>

static const fdc_pin_name_t WD_NAMES[] = {
    {"mr_n", FDC_WD_MR_N},
    {"dden_n", FDC_WD_DDEN_N},
    {"rd_n", FDC_WD_RD_N},
    {"raw_read_n", FDC_WD_RD_N},
    {"fddata", FDC_WD_FDDATA},
    {"fdclock", FDC_WD_FDCLOCK},
    {"rclk", FDC_WD_RCLK},
    {"vco", FDC_WD_VCO},
    {"ip_n", FDC_WD_IP_N},
    {"tr00_n", FDC_WD_TR00_N},
    {"wprt_n", FDC_WD_WPRT_N},
    {"ready", FDC_WD_READY},
    {"enp_rdy", FDC_WD_READY},
    {"hlt", FDC_WD_HLT},
    {"wf_n", FDC_WD_WF_N},
    {"test_n", FDC_WD_TEST_N},
    {"dint_n", FDC_WD_DINT_N},
    {"three_pm_n", FDC_WD_THREE_PM_N},
    {"xtds_n", FDC_WD_XTDS_N},
    {"enp", FDC_WD_ENP},
    {"enmf_n", FDC_WD_ENMF_N},
    {"eight_inch", FDC_WD_EIGHT_INCH},
    {"clk_2mhz", FDC_WD_CLK_2MHZ},
    {"wpw", FDC_WD_WPW},
    {"rpw", FDC_WD_RPW},
    {"drq", FDC_WD_DRQ},
    {"intrq", FDC_WD_INTRQ},
    {"mo", FDC_WD_MO},
    {"hld", FDC_WD_HLD},
    {"sso", FDC_WD_SSO},
    {"tg43", FDC_WD_TG43},
    {"step", FDC_WD_STEP},
    {"dirc", FDC_WD_DIRC},
    {"dirc_rg", FDC_WD_DIRC},
    {"ph3", FDC_WD_PH3},
    {"wg", FDC_WD_WG},
    {"wd", FDC_WD_WD},
    {"early", FDC_WD_EARLY},
    {"late", FDC_WD_LATE},
    {"rg", FDC_WD_RG},
    {"vfoe_n", FDC_WD_VFOE_N},
    {"pump", FDC_WD_PUMP},
    {"pump_oe", FDC_WD_PUMP_OE},
    {"intr_n", FDC_DMA_INTR_N},
    {"hold", FDC_DMA_HOLD},
    {NULL, 0},
};

enum { MHZ = 1000000 };

#define WD_CORE WD_NAMES, FDC_CORE_WD, 0, 0
static const fdc_sheet_t WD177X = {"wd177x", 8 * MHZ, 1, FDC_BUS_CS_RW, 2, WD_CORE};
static const fdc_sheet_t FD1771 = {"fd1771", 16 * MHZ, 8, FDC_BUS_CS_RE_WE, 2, WD_CORE};
static const fdc_sheet_t FD179X = {"fd179x", 16 * MHZ, 8, FDC_BUS_CS_RE_WE, 2, WD_CORE};
static const fdc_sheet_t WD279X = {"wd279x", 16 * MHZ, 8, FDC_BUS_CS_RE_WE, 2, WD_CORE};
static const fdc_sheet_t MB887X = {"mb887x", 16 * MHZ, 8, FDC_BUS_CS_RE_WE, 2, WD_CORE};
static const fdc_sheet_t MB89311 = {"mb89311", 16 * MHZ, 2, FDC_BUS_RE_WE, 2, WD_CORE};
static const fdc_sheet_t DMA_CIRCUIT = {"fd179x", 16 * MHZ, 8, FDC_BUS_CS_RE_WE, 5, WD_CORE};

#define EVERY_PIN "mr_n ip_n tr00_n wprt_n drq intrq step wg wd "
#define FORTY_PINS EVERY_PIN "ready hlt hld tg43 dirc "
#define WD177X_PINS EVERY_PIN "dden_n rd_n dirc "
#define MB89311_PINS EVERY_PIN "raw_read_n ready dirc_rg "
#define FD1771_PINS FORTY_PINS "test_n wf_n fddata dint_n three_pm_n ph3 "
#define FD179X_PINS FORTY_PINS "test_n wf_n raw_read_n early late "
#define WD279X_PINS                                                                                \
    FORTY_PINS "test_n dden_n raw_read_n enp eight_inch clk_2mhz wpw rpw vco pump pump_oe "
#define CIRCUIT_PINS FORTY_PINS "dden_n wf_n raw_read_n "
#define CORE_765_PINS                                                                              \
    "reset dack_n tc rdt_n idx_n rdy_n wp_n tk0_n two_side_n precomp drq intrq "                   \
    "stp dr we wdt1 hs hl ds0 ds1 mfm "
#define UPD372_PINS "rst idx wft t00 rya ryb req cks awl wd we hld lct wfr sid sos ua0 ua1 ub0 ub1 "

enum { TRUE_BUS = false, INVERTED = true, DPLL = false, BARE = true };

/* clang-format off */
static const fdc_part_t PARTS[] = {
    {"wd1770", "fdc_wd1770", "FM and MFM, with separator and motor control", &WD177X,
     WD177X_PINS "mo ", {FDC_WD1770, FDC_SIDE_IGNORED, TRUE_BUS, DPLL, 10}, NULL},
    {"wd1772", "fdc_wd1772", "the WD1770 with faster stepping and settling", &WD177X,
     WD177X_PINS "mo ", {FDC_WD1772, FDC_SIDE_IGNORED, TRUE_BUS, DPLL, 10}, NULL},
    {"wd1773", "fdc_wd1773", "the FD1793's commands in the WD1770's package", &WD177X,
     WD177X_PINS "enp_rdy ", {FDC_WD1773, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 0}, NULL},
    {"fd1771", "fdc_fd1771_dpll", "FM only, four data marks, non-IBM lengths", &FD1771,
     FD1771_PINS, {FDC_FD1771, FDC_SIDE_IGNORED, INVERTED, DPLL, 3}, NULL},
    {"fd1791", "fdc_fd1791_dpll", "the FD1793 on an inverted bus", &FD179X,
     FD179X_PINS "dden_n enp rg vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, INVERTED, DPLL, 15}, NULL},
    {"fd1792", "fdc_fd1792_dpll", "the FD1791, FM only", &FD179X,
     FD179X_PINS "rg vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, INVERTED, DPLL, 15}, NULL},
    {"fd1793", "fdc_fd1793_dpll", "FM and MFM, with head load and side compare", &FD179X,
     FD179X_PINS "dden_n enp rg vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 15}, NULL},
    {"fd1794", "fdc_fd1794_dpll", "the FD1793, FM only", &FD179X,
     FD179X_PINS "rg vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 15}, NULL},
    {"fd1795", "fdc_fd1795_dpll", "the FD1797 on an inverted bus", &FD179X,
     FD179X_PINS "dden_n enp sso vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_SSO, INVERTED, DPLL, 15}, NULL},
    {"fd1797", "fdc_fd1797_dpll", "the FD1793 with a side select output", &FD179X,
     FD179X_PINS "dden_n enp sso vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_SSO, TRUE_BUS, DPLL, 15}, NULL},
    {"mb8866", "fdc_mb8866_dpll", "the MB8876 without side compare or VFOE", &MB887X,
     FD179X_PINS "dden_n enp rg ", {FDC_MB887X, FDC_SIDE_IGNORED, INVERTED, DPLL, 15}, NULL},
    {"mb8876", "fdc_mb8876_dpll", "Fujitsu's FD1791", &MB887X,
     FD179X_PINS "dden_n enp rg vfoe_n ", {FDC_MB887X, FDC_SIDE_BY_FLAGS, INVERTED, DPLL, 15}, NULL},
    {"mb8877", "fdc_mb8877_dpll", "Fujitsu's FD1793", &MB887X,
     FD179X_PINS "dden_n enp rg vfoe_n ", {FDC_MB887X, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 15}, NULL},
    {"mb89311", "fdc_mb89311_dpll", "the MB8877 with added commands, in 28 pins", &MB89311,
     MB89311_PINS, {FDC_MB89311, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 15}, NULL},
    {"wd2791", "fdc_wd2791", "the WD2793 on an inverted bus", &WD279X,
     WD279X_PINS "enmf_n ", {FDC_WD279X, FDC_SIDE_BY_FLAGS, INVERTED, DPLL, 15}, NULL},
    {"wd2793", "fdc_wd2793", "the FD1793 with separator and precompensation", &WD279X,
     WD279X_PINS "enmf_n ", {FDC_WD279X, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 15}, NULL},
    {"wd2795", "fdc_wd2795", "the WD2797 on an inverted bus", &WD279X,
     WD279X_PINS "sso ", {FDC_WD279X, FDC_SIDE_BY_SSO, INVERTED, DPLL, 15}, NULL},
    {"wd2797", "fdc_wd2797", "the WD2793 with a side select output", &WD279X,
     WD279X_PINS "sso ", {FDC_WD279X, FDC_SIDE_BY_SSO, TRUE_BUS, DPLL, 15}, NULL},
    {"tc8569af", "fdc_tc8569af", "765 family, with PC/AT registers, up to 1 Mbit/s", &FDC_TC8569AF_SHEET,
     NULL, {0}, NULL},
    {"765", "fdc_765", "the TC8569AF's core alone, with the uPD765A's pins", &FDC_765_SHEET,
     CORE_765_PINS, {0}, NULL},
    {"upd372", "fdc_upd372_dpll", "FM only; the host does the work of every command", &FDC_UPD372_SHEET,
     UPD372_PINS "raw_read_n ", {0}, NULL},
    {"wd1691", "fdc_wd1691", "support chip: data recovery and precompensation logic", &FDC_WD1691_SHEET,
     NULL, {0}, &FDC_WD1691},
    {"wd2143", "fdc_wd2143", "support chip: four-phase clock generator", &FDC_WD2143_SHEET,
     NULL, {0}, &FDC_WD2143},
    {"wd9216", "fdc_wd9216", "support chip: data separator", &FDC_WD9216_SHEET,
     NULL, {0}, &FDC_WD9216},
    {"dm1883", "fdc_dm1883", "support chip: DMA controller", &FDC_DM1883_SHEET,
     NULL, {0}, &FDC_DM1883},
    {"separator", "fdc_separator", "support block: the DPLL alone", &FDC_SEPARATOR_SHEET,
     NULL, {0}, &FDC_SEPARATOR},
    {"fd1793_wd9216", "fdc_fd1793_wd9216", "circuit: FD1793 and WD9216", &FD179X,
     CIRCUIT_PINS, {FDC_FD179X, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 15}, &FDC_FD1793_WD9216},
    {"fd1793_wd1691", "fdc_fd1793_wd1691", "circuit: FD1793, WD1691 and WD2143", &FD179X,
     CIRCUIT_PINS, {FDC_FD179X, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 15}, &FDC_FD1793_WD1691},
    {"fd1791_dm1883", "fdc_fd1791_dm1883", "circuit: FD1791, DM1883 and memory", &DMA_CIRCUIT,
     CIRCUIT_PINS "intr_n hold ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, TRUE_BUS, DPLL, 15}, &FDC_FD1791_DM1883},
    {"fd1771_bare", "fdc_fd1771", "without the DPLL: its own two separators", &FD1771,
     FD1771_PINS "xtds_n fdclock ", {FDC_FD1771, FDC_SIDE_IGNORED, INVERTED, BARE, 3}, NULL},
    {"fd1791_bare", "fdc_fd1791", "without the DPLL: it takes RCLK", &FD179X,
     FD179X_PINS "dden_n rclk rg vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, INVERTED, BARE, 15}, NULL},
    {"fd1792_bare", "fdc_fd1792", "without the DPLL: it takes RCLK", &FD179X,
     FD179X_PINS "rclk rg vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, INVERTED, BARE, 15}, NULL},
    {"fd1793_bare", "fdc_fd1793", "without the DPLL: it takes RCLK", &FD179X,
     FD179X_PINS "dden_n rclk rg vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, TRUE_BUS, BARE, 15}, NULL},
    {"fd1794_bare", "fdc_fd1794", "without the DPLL: it takes RCLK", &FD179X,
     FD179X_PINS "rclk rg vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_FLAGS, TRUE_BUS, BARE, 15}, NULL},
    {"fd1795_bare", "fdc_fd1795", "without the DPLL: it takes RCLK", &FD179X,
     FD179X_PINS "dden_n rclk sso vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_SSO, INVERTED, BARE, 15}, NULL},
    {"fd1797_bare", "fdc_fd1797", "without the DPLL: it takes RCLK", &FD179X,
     FD179X_PINS "dden_n rclk sso vfoe_n ", {FDC_FD179X, FDC_SIDE_BY_SSO, TRUE_BUS, BARE, 15}, NULL},
    {"mb8866_bare", "fdc_mb8866", "without the DPLL: it takes RCLK", &MB887X,
     FD179X_PINS "dden_n rclk rg ", {FDC_MB887X, FDC_SIDE_IGNORED, INVERTED, BARE, 15}, NULL},
    {"mb8876_bare", "fdc_mb8876", "without the DPLL: it takes RCLK", &MB887X,
     FD179X_PINS "dden_n rclk rg vfoe_n ", {FDC_MB887X, FDC_SIDE_BY_FLAGS, INVERTED, BARE, 15}, NULL},
    {"mb8877_bare", "fdc_mb8877", "without the DPLL: it takes RCLK", &MB887X,
     FD179X_PINS "dden_n rclk rg vfoe_n ", {FDC_MB887X, FDC_SIDE_BY_FLAGS, TRUE_BUS, BARE, 15}, NULL},
    {"mb89311_bare", "fdc_mb89311", "without the DPLL: it takes RCLK", &MB89311,
     MB89311_PINS "rclk ", {FDC_MB89311, FDC_SIDE_BY_FLAGS, TRUE_BUS, BARE, 15}, NULL},
    {"upd372_bare", "fdc_upd372", "without the DPLL: it takes RCK, RD and WCK", &FDC_UPD372_SHEET,
     UPD372_PINS "rck rd wck ", {.bare = BARE}, NULL},
    {"upd765a", "fdc_upd765a", "NEC's own 765, with Scan and head load timers", &FDC_UPD765A_SHEET,
     NULL, {0}, NULL},
};
/* clang-format on */

const fdc_part_t *fdc_part_at(size_t index)
{
    return index < sizeof PARTS / sizeof PARTS[0] ? &PARTS[index] : NULL;
}

size_t fdc_part_index(const fdc_part_t *part)
{
    return (size_t)(part - PARTS);
}

const fdc_part_t *fdc_part_find(const char *name)
{
    const fdc_part_t *part = NULL;
    for (size_t i = 0; name && (part = fdc_part_at(i)) && strcmp(part->name, name) != 0; i++)
        continue;
    return part;
}

const char *fdc_part_name(const fdc_part_t *part)
{
    return part ? part->name : "no part";
}

static bool has_pin(const fdc_part_t *part, const char *name)
{
    const size_t length = strlen(name);

    for (const char *word = part->pins; word && *word; word = strchr(word, ' ') + 1)
        if (strncmp(word, name, length) == 0 && word[length] == ' ')
            return true;
    return part->pins == NULL;
}

fdc_pins_t fdc_part_pins(const fdc_part_t *part, fdc_pin_name_t pins[FDC_MOST_PINS])
{
    fdc_pins_t all = 0;

    for (const fdc_pin_name_t *pin = part->sheet->pins; pin->name; pin++) {
        if (has_pin(part, pin->name)) {
            *pins++ = *pin;
            all |= pin->pin;
        }
    }
    *pins = (fdc_pin_name_t){NULL, 0};
    return all;
}

fdc_pins_t fdc_part_pin_set(const fdc_part_t *part)
{
    fdc_pin_name_t pins[FDC_MOST_PINS];
    return fdc_part_pins(part, pins);
}

fdc_pins_t fdc_part_pin(const fdc_part_t *part, const char *name)
{
    if (!part || !name)
        return 0;
    for (const fdc_pin_name_t *pin = part->sheet->pins; pin->name; pin++)
        if (strcmp(pin->name, name) == 0 && has_pin(part, name))
            return pin->pin;
    return 0;
}

/* A part has at most one of these names, which end with NULL. */
static fdc_pins_t pin_by_any_name(const fdc_part_t *part, const char *const *names)
{
    fdc_pins_t pin = 0;

    while (*names && !pin)
        pin = fdc_part_pin(part, *names++);
    return pin;
}

fdc_pins_t fdc_part_read_pin(const fdc_part_t *part)
{
    return pin_by_any_name(
        part, (const char *[]){"rd_n", "raw_read_n", "fddata", "rdt_n", "dskd_n", "flux_n", NULL});
}

fdc_pins_t fdc_part_reset_pin(const fdc_part_t *part)
{
    return pin_by_any_name(part, (const char *[]){"mr_n", "reset", "rst", NULL});
}

uint32_t fdc_part_tick_hz(const fdc_part_t *part)
{
    if (!fdc_part_is_controller(part))
        return part->sheet->table_hz;
    return fdc_part_has_mfm(part) && !fdc_part_pin(part, "xrate") ? 8 * MHZ : 16 * MHZ;
}
