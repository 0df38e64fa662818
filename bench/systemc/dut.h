// The ports of the Verilated harness, so that only dut.cpp is compiled for each part.
#ifndef DUT_H
#define DUT_H

#include <cstdint>
#include <memory>
#include <systemc>

struct DutWires {
    sc_core::sc_signal<bool> clk, ce;
    sc_core::sc_signal<uint32_t> inputs, bus_in, outputs, bus_out;
};

std::unique_ptr<sc_core::sc_module> make_dut(DutWires &wires);

#endif
