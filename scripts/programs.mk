# How the library, the tools and the test programs are compiled. None of them needs Verilator.
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wpedantic
LIBRARY_FLAGS := -std=c11 -Icsim -Icsim/include
# Where the compiler can, it optimizes the library as a whole.
LTO := $(shell $(CC) -flto -flinker-output=nolto-rel -w -E - </dev/null >/dev/null 2>&1 && echo -flto)
BENCH_FLAGS := $(LIBRARY_FLAGS) -Ibench/sim -Ibench/tools -Ibench/tests -D_POSIX_C_SOURCE=200809L

# The dependencies hold however BUILD is spelt.
DEPEND = -MMD -MP -MT '$$(BUILD)/$(basename $<).o'
-include $(wildcard $(BUILD)/csim/*/*.d $(BUILD)/bench/*/*/*.d)

OBJECTS_OF = $(patsubst %.c,$(BUILD)/%.o,$(wildcard $(1)))
LIBRARY_OBJECTS := $(call OBJECTS_OF,csim/*/*.c)
BENCH_LIBRARY := $(BUILD)/libbench.a
TIMING_BENCH := $(BUILD)/timing_bench
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard bench/tests/unit/test_*.c))
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(wildcard bench/tests/fuzz/fuzz_*.c))

$(BUILD)/csim/%.o: csim/%.c | need-library
	@mkdir -p $(@D)
	@echo "  cc $<"
	@$(CCACHE) $(CC) $(LIBRARY_FLAGS) $(EXPORT_FLAGS) $(LTO) $(WARNINGS) $(CFLAGS) $(DEPEND) -c $< -o $@

$(BUILD)/bench/%.o: bench/%.c | need-library
	@mkdir -p $(@D)
	@echo "  cc $<"
	@$(CCACHE) $(CC) $(BENCH_FLAGS) $(WARNINGS) $(CFLAGS) $(DEPEND) -c $< -o $@

# One object, with the inner names that the bench uses.
$(LIBRARY): $(LIBRARY_OBJECTS)
	@$(CC) $(EXPORT_FLAGS) $(CFLAGS) $(if $(LTO),-flto -flto-partition=one -flinker-output=nolto-rel) -r -nostdlib $^ -o $@

$(BUILD)/timing_files.o: scripts/embed_vectors.py $(wildcard vectors/timing/*.tsv) | need-bench
	@mkdir -p $(@D)
	@$(PYTHON) $^ > $(@:.o=.c)
	@$(CC) $(BENCH_FLAGS) -c $(@:.o=.c) -o $@

$(BENCH_LIBRARY): $(call OBJECTS_OF,$(patsubst %,bench/sim/%/*.c,util engine host scenario timing)) $(BUILD)/timing_files.o
	@rm -f $@
	@$(AR) rcs $@ $^

# A program looks for a Verilated model in LD_LIBRARY_PATH, beside itself, where `make install` puts
# it, and where it was built.
MODEL_PATH = $$ORIGIN/verilated:$$ORIGIN/../lib/fdc:$(abspath $(BUILD))/verilated
LINKER = $(CC)
PROGRAMS := $(FDCSIM) $(TIMING_BENCH) $(addprefix $(BUILD)/,conform_bench stress systems dropin drive)
# A copy of the project must not load the models of its original, so a new place links afresh.
PLACE := $(BUILD)/place-$(firstword $(shell pwd | cksum))
$(PLACE): $(if $(wildcard $(PLACE)),,afresh)
	@mkdir -p $(@D) && rm -f $(@D)/place-* && touch $@

$(PROGRAMS): $(BENCH_LIBRARY) $(LIBRARY) $(PLACE)
	@echo "  link $@"
	@$(LINKER) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(BENCH_LIBRARY) $(PROGRAM_LIBS) -ldl -lm \
		-Wl,--enable-new-dtags -Wl,-rpath,$(call QUOTE,$(MODEL_PATH)) -o $@

FDCSIM_COMMANDS := $(filter-out %/main.o,$(call OBJECTS_OF,bench/tools/fdcsim/*.c))
$(FDCSIM): $(BUILD)/bench/tools/fdcsim/main.o $(FDCSIM_COMMANDS)
$(BUILD)/conform_bench: $(call OBJECTS_OF,bench/tools/conform/*.c) $(FDCSIM_COMMANDS)
$(BUILD)/stress: $(call OBJECTS_OF,bench/tests/random/*.c)
$(BUILD)/drive: $(call OBJECTS_OF,bench/tests/drive/*.c)

$(call OBJECTS_OF,bench/tests/systems/*.c bench/tests/dropin/*.c): | need-systems
$(BUILD)/systems: PROGRAM_LIBS := -lx86emu -lz80ex
$(BUILD)/systems: $(call OBJECTS_OF,bench/tests/systems/*.c) | $(BUILD)/systems.z80_driver.bin $(BUILD)/systems.cpc_driver.bin
$(BUILD)/dropin: PROGRAM_LIBS := -lz80ex
$(BUILD)/dropin: $(call OBJECTS_OF,bench/tests/dropin/*.c bench/tests/systems/*machine*.c) $(FDCSIM_COMMANDS) \
	| $(BUILD)/dropin.z80_driver.bin

$(BUILD)/%.z80_driver.bin: bench/tests/systems/z80_scattered.asm bench/tests/systems/z80_driver.asm | need-systems
	@mkdir -p $(@D)
	@z80asm -I $(<D) -o $@ $<

$(BUILD)/systems.cpc_driver.bin: bench/tests/systems/cpc_driver.asm | need-systems
	@mkdir -p $(@D)
	@z80asm -o $@ $<

$(TIMING_BENCH): private LINKER = $(CXX)
$(TIMING_BENCH): PROGRAM_LIBS := -lsystemc -pthread
$(TIMING_BENCH): $(call OBJECTS_OF,bench/tests/timing/*.c) $(BUILD)/bench/tests/timing/kernel.o

$(BUILD)/bench/tests/timing/kernel.o: bench/tests/timing/kernel.cpp | need-systemc
	@mkdir -p $(@D)
	@echo "  c++ $<"
	@$(CCACHE) $(CXX) -std=c++17 $(filter -I%,$(BENCH_FLAGS)) $(WARNINGS) $(CXXFLAGS) $(DEPEND) -c $< -o $@

$(BUILD)/speed: $(call OBJECTS_OF,bench/tests/speed/*.c) $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@

$(BUILD)/describe_part: $(BUILD)/bench/sim/harness/describe_part.o $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@

$(UNIT_TESTS:=.o): WARNINGS := -Wall -Wextra
$(UNIT_TESTS:=.o): | need-unit
$(BUILD)/bench/tests/unit/test_adversity: TEST_LINK := -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
$(UNIT_TESTS): %: %.o $(if $(LTO),$(LIBRARY),$(LIBRARY_OBJECTS))
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(TEST_LINK) -lcmocka -o $@

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
$(BUILD)/bench/tests/fuzz/fuzz_scenario: TEST_LINK := -Wl,--wrap=exit
$(BUILD)/bench/tests/fuzz/fuzz_scenario: $(BENCH_LIBRARY)
$(FUZZERS): %: %.o $(LIBRARY_OBJECTS)
	@$(CC) $(SANITIZERS) -fsanitize=fuzzer $^ $(TEST_LINK) -ldl -o $@
