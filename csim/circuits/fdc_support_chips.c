/* The support chips at their pins. */
#include "circuits/fdc_circuit.h"
#include "support/fdc_support_keep.h"

#define PIN(bit) ((fdc_pins_t)1 << (bit))
#define PORT(bit, width) ((PIN(width) - 1) << (bit))

enum { OUT = 32 };

static fdc_pins_t out(unsigned value, unsigned bit)
{
    return (fdc_pins_t)value << bit;
}

enum { DSKD_N, CD, SEPCLK = OUT, SEPD_N };

const fdc_pin_name_t FDC_WD9216_PINS[] = {{"dskd_n", PIN(DSKD_N)},
                                          {"cd", PORT(CD, 2)},
                                          {"sepclk", PIN(SEPCLK)},
                                          {"sepd_n", PIN(SEPD_N)},
                                          {NULL, 0}};

static void wd9216_tick(void *state, fdc_pins_t inputs, bool pulse)
{
    fdc_wd9216_t *chip = state;
    chip->pulse_waiting |= pulse;
    fdc_wd9216_tick(chip, fdc_pins_value(inputs, PORT(CD, 2)));
}

static fdc_pins_t wd9216_outputs(const void *state, fdc_pins_t inputs)
{
    const fdc_wd9216_t *chip = state;
    (void)inputs;
    return out(chip->sepclk, SEPCLK) | out(!chip->sepd, SEPD_N);
}

static void wd9216_keep(fdc_archive_t *archive, void *state)
{
    fdc_keep_wd9216(archive, state);
}

const fdc_circuit_type_t FDC_WD9216 = {.size = sizeof(fdc_wd9216_t),
                                       .idle_inputs = PIN(DSKD_N),
                                       .tick = wd9216_tick,
                                       .outputs = wd9216_outputs,
                                       .keep = wd9216_keep};

enum { STB_IN, PHI = OUT, PHI_OUT_N = OUT + 4 };

const fdc_pin_name_t FDC_WD2143_PINS[] = {
    {"stb_in", PIN(STB_IN)}, {"phi", PORT(PHI, 4)}, {"phi_n", PORT(PHI_OUT_N, 4)}, {NULL, 0}};

static void wd2143_tick(void *state, fdc_pins_t inputs, bool pulse)
{
    (void)pulse;
    fdc_wd2143_tick(state, fdc_bit(inputs, STB_IN));
}

static fdc_pins_t wd2143_outputs(const void *state, fdc_pins_t inputs)
{
    (void)inputs;
    return out(fdc_wd2143_phases(state), PHI) | out(~fdc_wd2143_phases(state) & 15, PHI_OUT_N);
}

static void wd2143_keep(fdc_archive_t *archive, void *state)
{
    fdc_keep_wd2143(archive, state);
}

const fdc_circuit_type_t FDC_WD2143 = {.size = sizeof(fdc_wd2143_t),
                                       .tick = wd2143_tick,
                                       .outputs = wd2143_outputs,
                                       .keep = wd2143_keep};

enum {
    DDEN_N,
    VCO,
    RDD_N,
    WG,
    VFOE_N,
    WDIN,
    EARLY,
    LATE,
    TG43,
    PHI_N,
    RCLK = OUT,
    PU,
    PD_N,
    STB,
    WDOUT
};

const fdc_pin_name_t FDC_WD1691_PINS[] = {
    {"dden_n", PIN(DDEN_N)}, {"vco", PIN(VCO)},         {"rdd_n", PIN(RDD_N)}, {"wg", PIN(WG)},
    {"vfoe_n", PIN(VFOE_N)}, {"wdin", PIN(WDIN)},       {"early", PIN(EARLY)}, {"late", PIN(LATE)},
    {"tg43", PIN(TG43)},     {"phi_n", PORT(PHI_N, 4)}, {"rclk", PIN(RCLK)},   {"pu", PIN(PU)},
    {"pd_n", PIN(PD_N)},     {"stb", PIN(STB)},         {"wdout", PIN(WDOUT)}, {NULL, 0}};

static void wd1691_tick(void *state, fdc_pins_t inputs, bool pulse)
{
    (void)pulse;
    fdc_wd1691_tick(state, (fdc_wd1691_in_t){
                               .mfm = !fdc_bit(inputs, DDEN_N),
                               .vco = fdc_bit(inputs, VCO),
                               .rdd = !fdc_bit(inputs, RDD_N),
                               .wg = fdc_bit(inputs, WG),
                               .vfoe = !fdc_bit(inputs, VFOE_N),
                               .wdin = fdc_bit(inputs, WDIN),
                               .early = fdc_bit(inputs, EARLY),
                               .late = fdc_bit(inputs, LATE),
                               .tg43 = fdc_bit(inputs, TG43),
                               .phases = fdc_pins_value(~inputs, PORT(PHI_N, 4)),
                           });
}

static fdc_pins_t wd1691_outputs(const void *state, fdc_pins_t inputs)
{
    const fdc_wd1691_t *chip = state;
    (void)inputs;
    return out(chip->detector.rclk, RCLK) | out(chip->detector.up, PU) |
           out(!chip->detector.down, PD_N) | out(chip->stb, STB) | out(chip->wdout, WDOUT);
}

static void wd1691_keep(fdc_archive_t *archive, void *state)
{
    fdc_keep_wd1691(archive, state);
}

const fdc_circuit_type_t FDC_WD1691 = {.size = sizeof(fdc_wd1691_t),
                                       .idle_inputs =
                                           PIN(DDEN_N) | PIN(RDD_N) | PIN(VFOE_N) | PORT(PHI_N, 4),
                                       .tick = wd1691_tick,
                                       .outputs = wd1691_outputs,
                                       .keep = wd1691_keep};

const fdc_pin_name_t FDC_DM1883_PINS[] = {{"mr_n", PIN(FDC_DM_MR_N)},
                                          {"tdb", PIN(FDC_DM_TDB)},
                                          {"bow", PIN(FDC_DM_BOW)},
                                          {"autld", PIN(FDC_DM_AUTLD)},
                                          {"cs_n", PIN(FDC_DM_CS_N)},
                                          {"re_n", PIN(FDC_DM_RE_N)},
                                          {"we_n", PIN(FDC_DM_WE_N)},
                                          {"reply_n", PIN(FDC_DM_REPLY_N)},
                                          {"backi_n", PIN(FDC_DM_BACKI_N)},
                                          {"stopr_n", PIN(FDC_DM_STOPR_N)},
                                          {"iacki_n", PIN(FDC_DM_IACKI_N)},
                                          {"drq", PIN(FDC_DM_DRQ)},
                                          {"dintr", PIN(FDC_DM_DINTR)},
                                          {"a", PORT(FDC_DM_A, 4)},
                                          {"d_in", PORT(FDC_DM_D_IN, 8)},
                                          {"d_out", PORT(FDC_DM_D_OUT, 8)},
                                          {"d_oe", PIN(FDC_DM_D_OE)},
                                          {"re_out_n", PIN(FDC_DM_RE_OUT_N)},
                                          {"we_out_n", PIN(FDC_DM_WE_OUT_N)},
                                          {"reply_out_n", PIN(FDC_DM_REPLY_OUT_N)},
                                          {"busr_n", PIN(FDC_DM_BUSR_N)},
                                          {"backo_n", PIN(FDC_DM_BACKO_N)},
                                          {"lal_n", PIN(FDC_DM_LAL_N)},
                                          {"ae8", PIN(FDC_DM_AE8)},
                                          {"msync_n", PIN(FDC_DM_MSYNC_N)},
                                          {"memr_n", PIN(FDC_DM_MEMR_N)},
                                          {"memw_n", PIN(FDC_DM_MEMW_N)},
                                          {"intr_n", PIN(FDC_DM_INTR_N)},
                                          {"iacko_n", PIN(FDC_DM_IACKO_N)},
                                          {"dcs_n", PIN(FDC_DM_DCS_N)},
                                          {"r_w", PIN(FDC_DM_R_W)},
                                          {"eob", PIN(FDC_DM_EOB)},
                                          {NULL, 0}};

static void dm1883_init(void *state)
{
    fdc_dm1883_reset(state);
}

static bool dm1883_is_written(fdc_pins_t inputs)
{
    return !fdc_bit(inputs, FDC_DM_CS_N) && !fdc_bit(inputs, FDC_DM_WE_N) &&
           fdc_bit(inputs, FDC_DM_A + 3);
}

static void dm1883_inputs_changed(void *state, fdc_pins_t before, fdc_pins_t inputs)
{
    const fdc_pins_t levels = fdc_bit(inputs, FDC_DM_TDB) ? inputs : ~inputs;

    if (!fdc_bit(inputs, FDC_DM_MR_N))
        fdc_dm1883_reset(state);
    else if (dm1883_is_written(inputs) && !dm1883_is_written(before))
        fdc_dm1883_write(state, (unsigned)(inputs >> FDC_DM_A), (uint8_t)(levels >> FDC_DM_D_IN));
}

static void dm1883_tick(void *state, fdc_pins_t inputs, bool pulse)
{
    (void)pulse;
    if (fdc_bit(inputs, FDC_DM_MR_N))
        fdc_dm1883_tick(state, inputs);
}

static fdc_pins_t dm1883_outputs(const void *state, fdc_pins_t inputs)
{
    return fdc_dm1883_outputs(state, inputs);
}

static void dm1883_keep(fdc_archive_t *archive, void *state)
{
    fdc_keep_dm1883(archive, state);
}

const fdc_circuit_type_t FDC_DM1883 = {
    .size = sizeof(fdc_dm1883_t),
    /* A true bus, and bytes. */
    .idle_inputs = PORT(FDC_DM_MR_N, 3) | PORT(FDC_DM_CS_N, 7),
    .tick = dm1883_tick,
    .outputs = dm1883_outputs,
    .keep = dm1883_keep,
    .init = dm1883_init,
    .inputs_changed = dm1883_inputs_changed,
};
