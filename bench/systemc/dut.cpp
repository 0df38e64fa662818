#include "dut.h"

#include "Vharness.h"
#include "kernel.h"

extern "C" const char DUT_MODULE[] = MODULE;
extern "C" const unsigned DUT_MHZ = MHZ;

std::unique_ptr<sc_core::sc_module> make_dut(DutWires &wires)
{
    constexpr int RANDOM_RESET = 2;

    Verilated::randReset(RANDOM_RESET);
    Verilated::randSeed(1);
    auto dut = std::make_unique<Vharness>("rtl");
    dut->clk(wires.clk);
    dut->ce(wires.ce);
    dut->inputs(wires.inputs);
    dut->bus_in(wires.bus_in);
    dut->outputs(wires.outputs);
    dut->bus_out(wires.bus_out);
    return dut;
}
