// Public. The golden model as a SystemC module, which keeps doc/timing-contract.md clock for clock.
// `inputs` and `outputs` are the low and high halves of fdc_pins_t. Link with libfdc.
#ifndef FDC_SC_CHIP_H
#define FDC_SC_CHIP_H

#include "fdc/chip.h"

#include <cstddef>
#include <systemc>
#include <vector>

class fdc_sc_chip : public sc_core::sc_module
{
  public:
    sc_core::sc_in<bool> clk{"clk"}, ce{"ce"};
    sc_core::sc_in<uint32_t> inputs{"inputs"};
    sc_core::sc_out<uint32_t> outputs{"outputs"};
    // Strobes of any length, which act on their first clock edge.
    sc_core::sc_in<bool> reading{"reading"}, writing{"writing"};
    sc_core::sc_in<uint32_t> address{"address"}, d_in{"d_in"};
    sc_core::sc_out<uint32_t> d_out{"d_out"}; // from that edge until the next read's

    SC_HAS_PROCESS(fdc_sc_chip);

    // `part` is from fdc_part_find().
    fdc_sc_chip(const sc_core::sc_module_name &name, const fdc_part_t *part)
        : sc_core::sc_module(name), memory(fdc_chip_size(part) / sizeof(std::max_align_t) + 1)
    {
        fdc_chip_init(chip(), part);
        SC_METHOD(on_clock);
        sensitive << clk.pos();
        dont_initialize();
    }

    fdc_chip_t *chip() { return reinterpret_cast<fdc_chip_t *>(memory.data()); }

  private:
    void on_clock()
    {
        fdc_chip_set_pins(chip(), UINT32_MAX, inputs.read());
        if (reading.read() && !was_reading)
            d_out.write(fdc_chip_read(chip(), address.read()));
        if (ce.read())
            fdc_chip_run(chip(), 1, nullptr);
        if (writing.read() && !was_writing)
            fdc_chip_write(chip(), address.read(), static_cast<uint8_t>(d_in.read()));
        was_reading = reading.read();
        was_writing = writing.read();
        outputs.write(static_cast<uint32_t>(fdc_chip_pins(chip()) >> 32));
    }

    std::vector<std::max_align_t> memory;
    bool was_reading = false, was_writing = false;
};

#endif
