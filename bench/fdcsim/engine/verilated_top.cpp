#include "engine/verilated_top.h"

#include "verilated_parts.h" // made by the Makefile: the models' headers, and FOR_EACH_MODULE

#include <verilated_vcd_c.h>

#include <cstring>
#ifdef HAS_COVERAGE
#include <unistd.h>
#endif

struct verilated_top {
    VerilatedContext context;
    virtual ~verilated_top() = default;
    virtual void eval() = 0;
    virtual void dump(uint64_t ps) = 0;
};

namespace
{

template <typename Model> class Top final : public verilated_top
{
  public:
    Top(uint32_t seed, const char *vcd_path, verilated_ports_t *ports)
        : model(prepare(seed, vcd_path != nullptr), "")
    {
        *ports = {
            &model.clk,     &model.load,          &model.d_out, &model.d_oe, &model.model_d_out,
            &model.outputs, &model.model_outputs, &model.lines, nullptr,     nullptr,
            nullptr};
#ifdef HAS_CARD
        ports->image = &model.image;
        ports->card = &model.card;
        ports->request = &model.request;
#endif
        if (vcd_path != nullptr) {
            model.trace(&vcd, ALL_LEVELS);
            vcd.open(vcd_path);
        }
    }
    ~Top() override
    {
        vcd.close();
#ifdef HAS_COVERAGE
        static int runs;
        const std::string name = std::to_string(getpid()) + "." + std::to_string(runs++);
        context.coveragep()->write((std::getenv("FDC_COVERAGE") + ("/" + name)).c_str());
#endif
    }
    void eval() override
    {
        model.eval();
    }
    void dump(uint64_t ps) override
    {
        vcd.dump(ps);
    }

  private:
    static constexpr int ALL_LEVELS = 99, RANDOM_RESET = 2;

    VerilatedContext *prepare(uint32_t seed, bool tracing)
    {
        Verilated::threadContextp(&context);
        context.threads(1);
        context.randReset(seed != 0 ? RANDOM_RESET : 0);
        context.randSeed(static_cast<int>(seed % INT32_MAX) + 1);
        context.traceEverOn(tracing);
        return &context;
    }

    Model model;
    VerilatedVcdC vcd;
};

template <typename Model>
verilated_top_t *make_top(uint32_t seed, const char *vcd_path, verilated_ports_t *ports)
{
    return new Top<Model>(seed, vcd_path, ports);
}

#define MAKER(name) {#name, make_top<V##name>},
const struct {
    const char *module;
    verilated_top_t *(*make)(uint32_t seed, const char *vcd_path, verilated_ports_t *ports);
} MAKERS[] = {FOR_EACH_MODULE(MAKER)};

} // namespace

verilated_top_t *verilated_top_new(const char *module, uint32_t seed, const char *vcd_path,
                                   verilated_ports_t *ports)
{
    for (const auto &maker : MAKERS)
        if (std::strcmp(module, maker.module) == 0)
            return maker.make(seed, vcd_path, ports);
    return nullptr;
}

void verilated_top_eval(verilated_top_t *top)
{
    top->eval();
}

void verilated_top_dump(verilated_top_t *top, uint64_t ps)
{
    top->dump(ps);
}

void verilated_top_free(verilated_top_t *top)
{
    delete top;
}
