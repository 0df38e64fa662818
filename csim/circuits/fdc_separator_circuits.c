/* A bare FD1793 with a WD9216, and with a WD1691 and a WD2143. */
#include "channel/fdc_one_shot.h"
#include "circuits/fdc_controller_circuit.h"

static uint8_t read(void *state, unsigned address)
{
    return fdc_wd_read(state, address);
}

static uint8_t peek(const void *state, unsigned address)
{
    return fdc_wd_peek(state, address);
}

static void write(void *state, unsigned address, uint8_t value)
{
    fdc_wd_write(state, address, value);
}

static void feed(fdc_wd_t *wd, bool rclk, bool read_pulse)
{
    fdc_wd_set_inputs(wd, FDC_WD_RCLK | FDC_WD_RD_N,
                      (rclk ? FDC_WD_RCLK : 0) | (read_pulse ? 0 : FDC_WD_RD_N));
}

typedef struct {
    fdc_wd_t controller;
    fdc_wd9216_t separator;
} wd9216_circuit_t;

static void wd9216_inputs_changed(void *state, fdc_pins_t before, fdc_pins_t inputs)
{
    (void)before;
    fdc_controller_set_inputs(state, inputs);
}

static void wd9216_tick(void *state, fdc_pins_t inputs, bool pulse)
{
    wd9216_circuit_t *circuit = state;

    fdc_controller_tick(&circuit->controller, false);
    circuit->separator.pulse_waiting |= pulse;
    fdc_wd9216_tick(&circuit->separator, inputs & FDC_WD_DDEN_N ? 2 : 1);
    feed(&circuit->controller, circuit->separator.sepclk, circuit->separator.sepd);
}

static fdc_pins_t wd9216_outputs(const void *state, fdc_pins_t inputs)
{
    (void)inputs;
    return fdc_wd_pins(state);
}

static void wd9216_keep(fdc_archive_t *archive, void *state)
{
    wd9216_circuit_t *circuit = state;

    fdc_keep_wd(archive, &circuit->controller);
    fdc_keep_wd9216(archive, &circuit->separator);
}

const fdc_circuit_type_t FDC_FD1793_WD9216 = {
    .size = sizeof(wd9216_circuit_t),
    .idle_inputs = FDC_CONTROLLER_IDLE_INPUTS,
    .tick = wd9216_tick,
    .outputs = wd9216_outputs,
    .keep = wd9216_keep,
    .inputs_changed = wd9216_inputs_changed,
    .read = read,
    .peek = peek,
    .write = write,
    .controller = "fd1793_bare",
};

typedef struct {
    fdc_wd_t controller;
    fdc_wd1691_t support;
    fdc_wd2143_t phases;
    fdc_vco_t vco;
    uint8_t one_shot;
} wd1691_circuit_t;

static void hold_in_reset(wd1691_circuit_t *circuit, fdc_pins_t inputs)
{
    if (!(inputs & FDC_WD_MR_N)) {
        circuit->vco = (fdc_vco_t){0};
        circuit->one_shot = 0;
    }
    feed(&circuit->controller, circuit->support.detector.rclk, circuit->one_shot > 0);
}

static void wd1691_inputs_changed(void *state, fdc_pins_t before, fdc_pins_t inputs)
{
    (void)before;
    fdc_controller_set_inputs(state, inputs);
    hold_in_reset(state, inputs);
}

static void wd1691_tick(void *state, fdc_pins_t inputs, bool pulse)
{
    enum { READ_PULSE_TICKS = 4 }; /* an eighth of RCLK in MFM */
    wd1691_circuit_t *circuit = state;
    const fdc_pins_t pins = fdc_wd_pins(&circuit->controller);
    const fdc_wd1691_in_t in = {
        .mfm = !(inputs & FDC_WD_DDEN_N),
        .vco = fdc_vco_level(&circuit->vco),
        .rdd = fdc_one_shot_tick(&circuit->one_shot, pulse, READ_PULSE_TICKS),
        .wg = pins & FDC_WD_WG,
        .vfoe = !(pins & FDC_WD_VFOE_N),
        .wdin = pins & FDC_WD_WD,
        .early = pins & FDC_WD_EARLY,
        .late = pins & FDC_WD_LATE,
        .tg43 = pins & FDC_WD_TG43,
        .phases = fdc_wd2143_phases(&circuit->phases),
    };

    fdc_controller_tick(&circuit->controller, false);
    fdc_vco_tick(&circuit->vco, in.vfoe,
                 circuit->support.detector.up - circuit->support.detector.down);
    fdc_wd2143_tick(&circuit->phases, circuit->support.stb);
    fdc_wd1691_tick(&circuit->support, in);
    hold_in_reset(circuit, inputs);
}

static fdc_pins_t wd1691_outputs(const void *state, fdc_pins_t inputs)
{
    const wd1691_circuit_t *circuit = state;
    (void)inputs;
    return (fdc_wd_pins(&circuit->controller) & ~FDC_WD_WD) |
           (circuit->support.wdout ? FDC_WD_WD : 0);
}

static void wd1691_keep(fdc_archive_t *archive, void *state)
{
    wd1691_circuit_t *circuit = state;

    fdc_keep_wd(archive, &circuit->controller);
    fdc_keep_wd1691(archive, &circuit->support);
    fdc_keep_wd2143(archive, &circuit->phases);
    fdc_keep_vco(archive, &circuit->vco);
    KEEP(circuit->one_shot);
}

const fdc_circuit_type_t FDC_FD1793_WD1691 = {
    .size = sizeof(wd1691_circuit_t),
    .idle_inputs = FDC_CONTROLLER_IDLE_INPUTS,
    .tick = wd1691_tick,
    .outputs = wd1691_outputs,
    .keep = wd1691_keep,
    .inputs_changed = wd1691_inputs_changed,
    .read = read,
    .peek = peek,
    .write = write,
    .controller = "fd1793_bare",
};
