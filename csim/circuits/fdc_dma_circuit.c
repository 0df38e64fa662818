/* An FD1791 with the DPLL, a DM1883 and memory. Both chips sit on an inverted bus, behind buffers
 * that give the host a true one. */
#include "circuits/fdc_dma_circuit.h"

#include "circuits/fdc_controller_circuit.h"

enum { TICKS_PER_DMA_TICK = 4, ADDRESS_MASK = FDC_DMA_MEMORY_BYTES - 1 };

typedef struct {
    fdc_wd_t controller;
    fdc_dm1883_t dma;
    uint16_t pointer, dma_address;
    uint8_t divider;
    bool hold, in_reset;
    bool read_since_tick;
    fdc_pins_t requests; /* the controller's pins before that read */
    uint8_t memory[FDC_DMA_MEMORY_BYTES];
} circuit_t;

#define DM(bit) ((fdc_pins_t)1 << FDC_DM_##bit)

/* The host never selects it through these: see read() and write(). Bus and memory answer at once.
 */
static const fdc_pins_t STRAPS =
    DM(MR_N) | DM(BOW) | DM(CS_N) | DM(RE_N) | DM(WE_N) | DM(STOPR_N) | DM(IACKI_N);

static void init(void *state)
{
    circuit_t *circuit = state;
    fdc_dm1883_reset(&circuit->dma);
}

static void inputs_changed(void *state, fdc_pins_t before, fdc_pins_t inputs)
{
    circuit_t *circuit = state;

    (void)before;
    fdc_controller_set_inputs(&circuit->controller, inputs);
    circuit->in_reset = !(inputs & FDC_WD_MR_N);
    if (circuit->in_reset) {
        fdc_dm1883_reset(&circuit->dma);
        circuit->pointer = circuit->divider = 0;
        circuit->hold = circuit->read_since_tick = false;
    }
}

static uint8_t peek(const void *state, unsigned address)
{
    const circuit_t *circuit = state;

    if (circuit->hold)
        return 0xFF;
    if (address & FDC_DMA_POINTER_LOW)
        return circuit->memory[circuit->pointer];
    if (address & FDC_DMA_REGISTERS)
        return fdc_dm1883_read(&circuit->dma, address, true);
    return (uint8_t)~fdc_wd_peek(&circuit->controller, address);
}

static unsigned without_mirrors(unsigned address)
{
    return address & FDC_DMA_POINTER_LOW ? address & (FDC_DMA_POINTER_LOW | 3) : address & 15;
}

static void set_pointer(circuit_t *circuit, unsigned pointer)
{
    circuit->pointer = circuit->in_reset ? 0 : pointer & ADDRESS_MASK;
}

static uint8_t read(void *state, unsigned address)
{
    circuit_t *circuit = state;
    const uint8_t value = peek(state, address);

    if (!circuit->read_since_tick)
        circuit->requests = fdc_wd_pins(&circuit->controller);
    circuit->read_since_tick = true;
    address = without_mirrors(address);
    if (!circuit->hold && address == FDC_DMA_MEMORY)
        set_pointer(circuit, circuit->pointer + 1U);
    if (!circuit->hold && address < FDC_DMA_REGISTERS)
        fdc_wd_read(&circuit->controller, address);
    return value;
}

static void write(void *state, unsigned address, uint8_t value)
{
    circuit_t *circuit = state;

    address = without_mirrors(address);
    if (circuit->hold)
        return;
    if (address < FDC_DMA_REGISTERS) {
        fdc_wd_write(&circuit->controller, address, (uint8_t)~value);
    } else if (address < FDC_DMA_POINTER_LOW && !circuit->in_reset) {
        fdc_dm1883_write(&circuit->dma, address, value);
    } else if (address == FDC_DMA_POINTER_LOW) {
        set_pointer(circuit, (circuit->pointer & 0xFF00U) | value);
    } else if (address == FDC_DMA_POINTER_HIGH) {
        set_pointer(circuit, (circuit->pointer & 0x00FFU) | (unsigned)value << 8);
    } else if (address == FDC_DMA_MEMORY) {
        circuit->memory[circuit->pointer] = value;
        set_pointer(circuit, circuit->pointer + 1U);
    }
}

static void latch_address(circuit_t *circuit, fdc_pins_t lines)
{
    const unsigned byte = (uint8_t)(~lines >> FDC_DM_D_OUT);

    if (!(lines & DM(BUSR_N)))
        circuit->dma_address = (uint16_t)(byte << 8 & ADDRESS_MASK);
    if (!(lines & DM(LAL_N)))
        circuit->dma_address = (uint16_t)((circuit->dma_address & 0xFF00U) | byte);
}

static void tick(void *state, fdc_pins_t inputs, bool pulse)
{
    circuit_t *circuit = state;
    fdc_wd_t *controller = &circuit->controller;
    const fdc_pins_t live = fdc_wd_pins(controller);
    const fdc_pins_t requests = circuit->read_since_tick ? circuit->requests : live;
    const fdc_pins_t lines = fdc_dm1883_outputs(&circuit->dma, STRAPS);
    const bool cycle_ends = !circuit->in_reset && ++circuit->divider % TICKS_PER_DMA_TICK == 0;

    (void)inputs;
    circuit->read_since_tick = false;
    circuit->hold = !(lines & DM(BUSR_N)) || !(lines & DM(DCS_N));
    fdc_wd_set_inputs(controller, FDC_WD_ENP, live & FDC_WD_TG43 ? FDC_WD_ENP : 0);

    /* Each DMA strobe lasts one cycle. The byte moves as it ends. */
    if (cycle_ends && !(lines & DM(MEMW_N)))
        circuit->memory[circuit->dma_address] = (uint8_t)~fdc_wd_read(controller, FDC_WD_DATA);
    fdc_controller_tick(controller, pulse);
    if (cycle_ends && !(lines & DM(WE_OUT_N)))
        fdc_wd_write(controller, FDC_WD_DATA, (uint8_t)~circuit->memory[circuit->dma_address]);
    if (cycle_ends) {
        latch_address(circuit, lines);
        fdc_dm1883_tick(&circuit->dma, STRAPS | (requests & FDC_WD_DRQ ? DM(DRQ) : 0) |
                                           (requests & FDC_WD_INTRQ ? DM(DINTR) : 0));
    }
}

static fdc_pins_t outputs(const void *state, fdc_pins_t inputs)
{
    const circuit_t *circuit = state;
    const bool quiet = fdc_dm1883_outputs(&circuit->dma, STRAPS) & DM(INTR_N);

    (void)inputs;
    return fdc_wd_pins(&circuit->controller) | (quiet ? FDC_DMA_INTR_N : 0) |
           (circuit->hold ? FDC_DMA_HOLD : 0);
}

static void keep(fdc_archive_t *archive, void *state)
{
    circuit_t *circuit = state;

    fdc_keep_wd(archive, &circuit->controller);
    fdc_keep_dm1883(archive, &circuit->dma);
    KEEP_UP_TO(circuit->pointer, ADDRESS_MASK);
    KEEP_UP_TO(circuit->dma_address, ADDRESS_MASK);
    KEEP(circuit->divider);
    KEEP(circuit->hold);
    KEEP(circuit->in_reset);
    KEEP(circuit->read_since_tick);
    KEEP(circuit->requests);
    for (size_t i = 0; i < sizeof circuit->memory; i++)
        KEEP(circuit->memory[i]);
}

static fdc_dpll_t *dpll(void *state)
{
    return &((circuit_t *)state)->controller.channel.reader.dpll;
}

const fdc_circuit_type_t FDC_FD1791_DM1883 = {
    .size = sizeof(circuit_t),
    .idle_inputs = FDC_CONTROLLER_IDLE_INPUTS,
    .tick = tick,
    .outputs = outputs,
    .keep = keep,
    .init = init,
    .inputs_changed = inputs_changed,
    .read = read,
    .peek = peek,
    .write = write,
    .dpll = dpll,
    .controller = "fd1791",
};
