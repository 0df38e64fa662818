// The SystemC bench: a clock, the RTL, the golden model beside it, and a thread for the
// experiments.
#include "kernel.h"

#include "fdc/sc_chip.h"

#include <cmath>
#include <cstdlib>

using namespace sc_core;

namespace
{

sc_time at(double ps)
{
    return sc_time::from_value(static_cast<sc_time::value_type>(std::llround(ps)));
}

class Bench : public sc_module
{
  public:
    struct {
        sc_signal<bool> clk, ce;
        sc_signal<uint32_t> inputs, bus_in, outputs, bus_out;
    } wires;
    int status = 0;

    SC_HAS_PROCESS(Bench);

    Bench(const sc_module_name &name, const fdc_part_t *part, verilated_top_t rtl, double period_ps)
        : sc_module(name), half_ps(period_ps / 2), top(rtl), golden("golden", part)
    {
        constexpr size_t STACK_BYTES = 8 << 20;

        golden.clk(wires.clk);
        golden.ce(wires.ce);
        golden.inputs(inputs);
        golden.outputs(outputs);
        golden.reading(reading);
        golden.writing(writing);
        golden.address(address);
        golden.d_in(d_in);
        golden.d_out(d_out);

        SC_METHOD(oscillate);
        SC_METHOD(evaluate);
        sensitive << wires.clk << wires.inputs << wires.bus_in;
        SC_METHOD(shadow);
        sensitive << wires.clk.posedge_event();
        dont_initialize();
        SC_METHOD(monitor);
        sensitive << wires.outputs << wires.bus_out;
        SC_THREAD(experiment);
        set_stack_size(STACK_BYTES);
    }

  private:
    // Each edge is placed on its own, so that a period need not be whole picoseconds.
    void oscillate()
    {
        const bool high = edges % 2 == 0;

        wires.clk.write(high && edges > 0);
        edges++;
        if (!high)
            wires.ce.write(async_is_tick(static_cast<double>(edges) * half_ps));
        next_trigger(at(static_cast<double>(edges) * half_ps) - sc_time_stamp());
    }

    // `ce` changes only with the clock.
    void evaluate()
    {
        *top.clk = wires.clk.read();
        *top.lines =
            verilated_async_lines(wires.ce.read(), wires.bus_in.read(), wires.inputs.read());
        top.eval(top.model);
        wires.outputs.write(*top.outputs);
        wires.bus_out.write(async_bus_lines(&top));
    }

    lines_t outputs_now() const
    {
        return {fdc_pins_t{wires.outputs.read()} << 32, wires.bus_out.read()};
    }

    void shadow()
    {
        const lines_t lines = {outputs_now().pins | wires.inputs.read(),
                               outputs_now().bus | wires.bus_in.read()};
        const model_inputs_t next = shadow_clock(lines, wires.ce.read(), outputs.read(),
                                                 static_cast<uint8_t>(d_out.read()));

        inputs.write(next.inputs);
        address.write(next.address);
        d_in.write(next.data);
        reading.write(next.reading);
        writing.write(next.writing);
    }

    void monitor() { async_outputs_changed(outputs_now()); }

    void experiment()
    {
        status = bench_run();
        sc_pause();
    }

    double half_ps;
    uint64_t edges = 0;
    verilated_top_t top;
    fdc_sc_chip golden;
    sc_signal<bool> reading, writing;
    sc_signal<uint32_t> inputs, outputs, address, d_in, d_out;
};

Bench *bench;

} // namespace

void kernel_drive(lines_t inputs)
{
    bench->wires.inputs.write(static_cast<uint32_t>(inputs.pins));
    bench->wires.bus_in.write(inputs.bus);
}

void kernel_wait(double until_ps, bool watch)
{
    if (at(until_ps) <= sc_time_stamp())
        return;
    if (watch)
        wait(at(until_ps) - sc_time_stamp(), bench->wires.outputs.value_changed_event());
    else
        wait(at(until_ps) - sc_time_stamp());
    wait(SC_ZERO_TIME); // for the monitor
}

double kernel_now(void)
{
    return static_cast<double>(sc_time_stamp().value());
}

int main(int argc, char **argv)
{
    setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
    return sc_elab_and_sim(argc, argv);
}

int sc_main(int argc, char **argv)
{
    double clock_ps = 0;
    verilated_top_t rtl = {};
    const fdc_part_t *part = bench_prepare(argc, argv, &rtl, &clock_ps);
    Bench top("bench", part, rtl, clock_ps);

    bench = &top;
    sc_start();
    bench = nullptr;
    rtl.close(rtl.model);
    return top.status;
}
