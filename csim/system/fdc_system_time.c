/* A system's time, in ticks and in the cycles of a host's clock. */
#include "parts/fdc_parts.h"
#include "system/fdc_system.h"

#include <string.h>

/* About a year. Without a limit one call could use up all the ticks that there are. */
static const uint64_t LONGEST_RUN = UINT64_C(1) << 48;

uint32_t fdc_system_tick_hz(const fdc_system_t *system)
{
    return system->board.tick_hz;
}

static uint64_t run_board(fdc_system_t *system, uint64_t ticks, fdc_pins_t watch)
{
    const uint64_t most = ticks < LONGEST_RUN ? ticks : LONGEST_RUN;
    const uint64_t passed = system->turbo.times > 1
                                ? fdc_turbo_run(&system->turbo, &system->board, most, watch)
                                : fdc_look_ahead_run(&system->ahead, &system->board, most, watch);

    system->has_polled = false;
    if (system->trace.tracer)
        fdc_trace_follow(&system->trace, system->port.model);
    return passed;
}

uint64_t fdc_system_run(fdc_system_t *system, uint64_t ticks, fdc_pins_t watch)
{
    return fdc_look_ahead_skip(&system->ahead, ticks) ? ticks : run_board(system, ticks, watch);
}

uint64_t fdc_system_next_event(fdc_system_t *system, fdc_pins_t watch)
{
    const fdc_board_t *board = fdc_system_board(system);

    memcpy(system->ahead.chip, system->port.model, system->ahead.chip_size);
    return fdc_turbo_host_ticks(&system->turbo, board,
                                fdc_board_foresee(board, system->ahead.chip, watch));
}

bool fdc_system_set_turbo(fdc_system_t *system, unsigned times)
{
    if (times < 1 || times > FDC_FASTEST_TURBO || !fdc_system_board(system)->strides)
        return false;
    system->turbo.times = times;
    fdc_turbo_calm(&system->turbo);
    return true;
}

bool fdc_system_set_clock(fdc_system_t *system, uint32_t clk_hz)
{
    const uint64_t tick_hz = (uint64_t)clk_hz * system->part->sheet->ticks_per_clk;

    if (tick_hz < FDC_SLOWEST_CLOCK || tick_hz > FDC_FASTEST_CLOCK)
        return false;
    fdc_board_set_clock(fdc_system_board(system), (uint32_t)tick_hz);
    return true;
}

bool fdc_system_set_host_clock(fdc_system_t *system, uint32_t hz)
{
    if (hz == 0)
        return false;
    system->tick_fraction = (uint32_t)((uint64_t)system->tick_fraction * hz / system->host_hz);
    system->host_hz = hz;
    return true;
}

/* Whole seconds are taken out first, so that no product overflows. */
static uint64_t ticks_in(const fdc_system_t *system, uint64_t cycles, uint32_t *fraction)
{
    const uint64_t tick_hz = system->board.tick_hz;
    const uint64_t seconds = cycles < system->host_hz ? 0 : cycles / system->host_hz;
    const uint64_t rest = (cycles - seconds * system->host_hz) * tick_hz + system->tick_fraction;

    *fraction = (uint32_t)(rest % system->host_hz);
    return seconds * tick_hz + rest / system->host_hz;
}

/* The fewest that hold `ticks`, of which there is at least one. */
static uint64_t cycles_for(const fdc_system_t *system, uint64_t ticks)
{
    const uint64_t tick_hz = system->board.tick_hz;
    const uint64_t rest = ((ticks - 1) % tick_hz + 1) * system->host_hz - system->tick_fraction;

    return (ticks - 1) / tick_hz * system->host_hz + (rest + tick_hz - 1) / tick_hz;
}

uint64_t fdc_system_run_cycles(fdc_system_t *system, uint64_t cycles, fdc_pins_t watch)
{
    enum { LONGEST_SECONDS = 1 << 19 };
    uint32_t fraction = 0;

    if (cycles > (uint64_t)system->host_hz * LONGEST_SECONDS)
        cycles = (uint64_t)system->host_hz * LONGEST_SECONDS;

    const uint64_t ticks = ticks_in(system, cycles, &fraction);

    if (!fdc_look_ahead_skip(&system->ahead, ticks)) {
        const fdc_pins_t before = watch ? fdc_system_pins(system) : 0;
        const uint64_t passed = run_board(system, ticks, watch);

        if (watch && ((fdc_system_pins(system) ^ before) & watch)) { /* on to that cycle's end */
            cycles = cycles_for(system, passed);
            fdc_system_run(system, ticks_in(system, cycles, &fraction) - passed, 0);
        }
    }
    system->tick_fraction = fraction;
    return cycles;
}

uint64_t fdc_system_next_event_cycles(fdc_system_t *system, fdc_pins_t watch)
{
    const uint64_t ticks = fdc_system_next_event(system, watch);

    return ticks == FDC_NEVER ? FDC_NEVER : cycles_for(system, ticks);
}
