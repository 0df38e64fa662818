// Makes a Verilated harness into the shared object that verilated_top.h describes.
#include "engine/verilated_top.h"

#include "Vharness.h"

#include <verilated_vcd_c.h>

#ifdef HAS_COVERAGE
#include <unistd.h>
#endif

namespace
{

// Verilator's own file would wait for ever on a full disk.
class Writer final : public VerilatedVcdFile
{
  public:
    Writer(waveform_t *to, verilated_writer_t *through) : waveform(to), pass_on(through) {}
    bool open(const std::string &) override { return true; }
    void close() override {}
    ssize_t write(const char *text, ssize_t size) override
    {
        pass_on(waveform, text, static_cast<size_t>(size));
        return size;
    }

  private:
    waveform_t *waveform;
    verilated_writer_t *pass_on;
};

VerilatedContext *prepared(VerilatedContext &context, uint32_t seed, bool tracing)
{
    constexpr int RANDOM_RESET = 2;

    Verilated::threadContextp(&context);
    context.threads(1);
    context.randReset(seed != 0 ? RANDOM_RESET : 0);
    context.randSeed(static_cast<int>(seed % INT32_MAX) + 1);
    context.traceEverOn(tracing);
    return &context;
}

struct Model {
    Model(uint32_t seed, waveform_t *waveform, verilated_writer_t *write)
        : harness(prepared(context, seed, waveform != nullptr), ""), writer(waveform, write),
          vcd(&writer)
    {
    }

    VerilatedContext context;
    Vharness harness;
    Writer writer;
    VerilatedVcdC vcd;
};

void eval_model(void *model)
{
    static_cast<Model *>(model)->harness.eval();
}

void dump_model(void *model, uint64_t ps)
{
    static_cast<Model *>(model)->vcd.dump(ps);
}

void close_model(void *model)
{
    auto *self = static_cast<Model *>(model);

    self->vcd.close();
#ifdef HAS_COVERAGE
    std::string path = std::getenv("FDC_COVERAGE") + std::string("/XXXXXX");
    close(mkstemp(path.data()));
    self->context.coveragep()->write(path.c_str());
#endif
    delete self;
}

} // namespace

void verilated_top_open(verilated_top_t *top, uint32_t seed, waveform_t *waveform,
                        verilated_writer_t *write)
{
    constexpr int ALL_LEVELS = 99;
    auto *self = new Model(seed, waveform, write);

    top->clk = &self->harness.clk;
    top->load = &self->harness.load;
    top->d_out = &self->harness.d_out;
    top->bus_outputs = &self->harness.bus_outputs;
    top->model_d_out = &self->harness.model_d_out;
    top->outputs = &self->harness.outputs;
    top->model_outputs = &self->harness.model_outputs;
    top->lines = &self->harness.lines;
#ifdef HAS_CARD
    top->image = &self->harness.image;
    top->card = &self->harness.card;
    top->request = &self->harness.request;
#endif
    top->model = self;
    top->eval = eval_model;
    top->dump = dump_model;
    top->close = close_model;
    if (waveform != nullptr) {
        self->harness.trace(&self->vcd, ALL_LEVELS);
        self->vcd.open("waveform");
    }
}
