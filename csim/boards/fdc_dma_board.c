/* An FD1791 with the DPLL, a DM1883 and memory. Both chips sit on an inverted bus, behind buffers
 * that give the host a true one. */
#include "boards/fdc_dma_board.h"

#include "boards/fdc_controller_board.h"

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
} board_t;

#define DM(bit) ((fdc_pins_t)1 << FDC_DM_##bit)

/* The host never selects it through these: see read() and write(). Bus and memory answer at once.
 */
static const fdc_pins_t STRAPS =
    DM(MR_N) | DM(BOW) | DM(CS_N) | DM(RE_N) | DM(WE_N) | DM(STOPR_N) | DM(IACKI_N);

static void init(void *state)
{
    board_t *board = state;
    fdc_controller_init(&board->controller, "fd1791");
    fdc_dm1883_reset(&board->dma);
}

static void inputs_changed(void *state, fdc_pins_t before, fdc_pins_t inputs)
{
    board_t *board = state;

    (void)before;
    fdc_controller_set_inputs(&board->controller, inputs);
    board->in_reset = !(inputs & FDC_WD_MR_N);
    if (board->in_reset) {
        fdc_dm1883_reset(&board->dma);
        board->pointer = board->divider = 0;
        board->hold = board->read_since_tick = false;
    }
}

static uint8_t peek(const void *state, unsigned address)
{
    const board_t *board = state;

    if (board->hold)
        return 0xFF;
    if (address & FDC_DMA_POINTER_LOW)
        return board->memory[board->pointer];
    if (address & FDC_DMA_REGISTERS)
        return fdc_dm1883_read(&board->dma, address, true);
    return (uint8_t)~fdc_wd_peek(&board->controller, address);
}

static unsigned without_mirrors(unsigned address)
{
    return address & FDC_DMA_POINTER_LOW ? address & (FDC_DMA_POINTER_LOW | 3) : address & 15;
}

static void set_pointer(board_t *board, unsigned pointer)
{
    board->pointer = board->in_reset ? 0 : pointer & ADDRESS_MASK;
}

static uint8_t read(void *state, unsigned address)
{
    board_t *board = state;
    const uint8_t value = peek(state, address);

    if (!board->read_since_tick)
        board->requests = fdc_wd_pins(&board->controller);
    board->read_since_tick = true;
    address = without_mirrors(address);
    if (!board->hold && address == FDC_DMA_MEMORY)
        set_pointer(board, board->pointer + 1U);
    if (!board->hold && address < FDC_DMA_REGISTERS)
        fdc_wd_read(&board->controller, address);
    return value;
}

static void write(void *state, unsigned address, uint8_t value)
{
    board_t *board = state;

    address = without_mirrors(address);
    if (board->hold)
        return;
    if (address < FDC_DMA_REGISTERS) {
        fdc_wd_write(&board->controller, address, (uint8_t)~value);
    } else if (address < FDC_DMA_POINTER_LOW && !board->in_reset) {
        fdc_dm1883_write(&board->dma, address, value);
    } else if (address == FDC_DMA_POINTER_LOW) {
        set_pointer(board, (board->pointer & 0xFF00U) | value);
    } else if (address == FDC_DMA_POINTER_HIGH) {
        set_pointer(board, (board->pointer & 0x00FFU) | (unsigned)value << 8);
    } else if (address == FDC_DMA_MEMORY) {
        board->memory[board->pointer] = value;
        set_pointer(board, board->pointer + 1U);
    }
}

static void latch_address(board_t *board, fdc_pins_t lines)
{
    const unsigned byte = (uint8_t)(~lines >> FDC_DM_D_OUT);

    if (!(lines & DM(BUSR_N)))
        board->dma_address = (uint16_t)(byte << 8 & ADDRESS_MASK);
    if (!(lines & DM(LAL_N)))
        board->dma_address = (uint16_t)((board->dma_address & 0xFF00U) | byte);
}

static void tick(void *state, fdc_pins_t inputs, bool pulse)
{
    board_t *board = state;
    fdc_wd_t *controller = &board->controller;
    const fdc_pins_t live = fdc_wd_pins(controller);
    const fdc_pins_t requests = board->read_since_tick ? board->requests : live;
    const fdc_pins_t lines = fdc_dm1883_outputs(&board->dma, STRAPS);
    const bool cycle_ends = !board->in_reset && ++board->divider % TICKS_PER_DMA_TICK == 0;

    (void)inputs;
    board->read_since_tick = false;
    board->hold = !(lines & DM(BUSR_N)) || !(lines & DM(DCS_N));
    fdc_wd_set_inputs(controller, FDC_WD_ENP, live & FDC_WD_TG43 ? FDC_WD_ENP : 0);

    /* Each DMA strobe lasts one cycle. The byte moves as it ends. */
    if (cycle_ends && !(lines & DM(MEMW_N)))
        board->memory[board->dma_address] = (uint8_t)~fdc_wd_read(controller, FDC_WD_DATA);
    fdc_controller_tick(controller, pulse);
    if (cycle_ends && !(lines & DM(WE_OUT_N)))
        fdc_wd_write(controller, FDC_WD_DATA, (uint8_t)~board->memory[board->dma_address]);
    if (cycle_ends) {
        latch_address(board, lines);
        fdc_dm1883_tick(&board->dma, STRAPS | (requests & FDC_WD_DRQ ? DM(DRQ) : 0) |
                                         (requests & FDC_WD_INTRQ ? DM(DINTR) : 0));
    }
}

static fdc_pins_t outputs(const void *state, fdc_pins_t inputs)
{
    const board_t *board = state;
    const bool quiet = fdc_dm1883_outputs(&board->dma, STRAPS) & DM(INTR_N);

    (void)inputs;
    return fdc_wd_pins(&board->controller) | (quiet ? FDC_BOARD_INTR_N : 0) |
           (board->hold ? FDC_BOARD_HOLD : 0);
}

static void keep(fdc_archive_t *archive, void *state)
{
    board_t *board = state;

    fdc_keep_wd(archive, &board->controller);
    fdc_keep_dm1883(archive, &board->dma);
    KEEP_UP_TO(board->pointer, ADDRESS_MASK);
    KEEP_UP_TO(board->dma_address, ADDRESS_MASK);
    KEEP(board->divider);
    KEEP(board->hold);
    KEEP(board->in_reset);
    KEEP(board->read_since_tick);
    KEEP(board->requests);
    for (size_t i = 0; i < sizeof board->memory; i++)
        KEEP(board->memory[i]);
}

static fdc_dpll_t *dpll(void *state)
{
    return &((board_t *)state)->controller.channel.reader.dpll;
}

const fdc_circuit_t FDC_FD1791_DM1883 = {sizeof(board_t),
                                         FDC_BOARD_IDLE_INPUTS,
                                         tick,
                                         outputs,
                                         keep,
                                         init,
                                         inputs_changed,
                                         read,
                                         peek,
                                         write,
                                         dpll};
