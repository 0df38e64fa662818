# How the library, the Verilated parts, fdcsim and the unit tests are compiled.
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wpedantic
LIBRARY_FLAGS := -std=c11 -Icsim -Icsim/include
EXPORT_FLAGS := -fPIC -fvisibility=hidden -fno-semantic-interposition
# Where the compiler can, it optimizes the library as a whole.
LTO := $(shell $(CC) -flto -flinker-output=nolto-rel -w -E - </dev/null >/dev/null 2>&1 && echo -flto)
BENCH_FLAGS := $(LIBRARY_FLAGS) -Ibench/fdcsim -D_POSIX_C_SOURCE=200809L

# The dependencies hold however BUILD is spelt.
DEPEND = -MMD -MP -MT '$$(BUILD)/$(<:.c=.o)'

LIBRARY_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard csim/*/*.c))
FDCSIM_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/fdcsim/*/*.c)) $(BUILD)/timing_files.o
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard bench/unit/test_*.c))

$(BUILD)/csim/%.o: csim/%.c | need-library
	@mkdir -p $(@D)
	@echo "  cc $<"
	@$(CC) $(LIBRARY_FLAGS) $(EXPORT_FLAGS) $(LTO) $(WARNINGS) $(CFLAGS) $(DEPEND) -c $< -o $@

$(BUILD)/bench/%.o: bench/%.c | need-build
	@mkdir -p $(@D)
	@echo "  cc $<"
	@$(CC) $(BENCH_FLAGS) $(WARNINGS) $(CFLAGS) $(DEPEND) -c $< -o $@

# One object, with the inner names that the bench uses.
$(LIBRARY): $(LIBRARY_OBJECTS)
	@$(CC) $(EXPORT_FLAGS) $(CFLAGS) $(if $(LTO),-flto -flto-partition=one -flinker-output=nolto-rel) -r -nostdlib $^ -o $@

$(BUILD)/timing_files.o: scripts/embed_vectors.py $(wildcard vectors/timing/*.tsv) | need-build
	@mkdir -p $(@D)
	@$(PYTHON) $^ > $(@:.o=.c)
	@$(CC) $(BENCH_FLAGS) -c $(@:.o=.c) -o $@

$(BUILD)/bench/unit/%.o: bench/unit/%.c | need-unit
	@mkdir -p $(@D)
	@echo "  cc $<"
	@$(CC) $(BENCH_FLAGS) -Wall -Wextra $(CFLAGS) $(DEPEND) -c $< -o $@

$(BUILD)/bench/unit/test_%: $(BUILD)/bench/unit/test_%.o $(if $(LTO),$(LIBRARY),$(LIBRARY_OBJECTS))
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(UNIT_LINK) -lcmocka -o $@

$(BUILD)/bench/unit/test_adversity: UNIT_LINK := -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

# Each part is its own Verilated model, and all share one copy of Verilator's runtime.
# scripts/variant_builds.py and scripts/rtl_coverage.py set some of these to get other builds.
# With BORROWED, a program links the RTL of another build as it stands.
RUNTIME := $(BUILD)/verilated
VERILATED := $(RUNTIME)
VERILATED_PARTS_H := $(VERILATED)/verilated_parts.h
HARNESSES := $(MODELS:%=$(VERILATED)/%/harness.v)
VERILATOR_INCLUDE = $(shell $(VERILATOR) --getenv VERILATOR_ROOT)/include
VERILATED_FLAGS = -std=c++17 -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd \
	-isystem $(VERILATED) $(CXXFLAGS) $(if $(and $(COVERED),$(filter %/top.o,$@)),-DHAS_COVERAGE)
VERILATOR_RUNTIME := $(patsubst %,$(RUNTIME)/%.o,verilated verilated_threads verilated_vcd_c $(if $(COVERED),verilated_cov))
VERILATED_OBJECTS := $(MODELS:%=$(VERILATED)/V%.o) $(VERILATED)/top.o $(VERILATOR_RUNTIME)

$(BUILD)/make_harness: $(BUILD)/bench/harness/make_harness.o $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@

# Only the catalogue's pins can change a harness, so the rest of the model does not rebuild the RTL.
HARNESS_SOURCES := bench/harness/make_harness.c $(wildcard csim/parts/*part*.[ch] csim/parts/*sheets.c) \
	$(addprefix csim/include/fdc/,wd.h 765.h upd372.h) csim/support/fdc_dm1883.h
$(VERILATED)/%/harness.v: $(HARNESS_SOURCES) | $(BUILD)/make_harness
	@mkdir -p $(@D)
	@$(BUILD)/make_harness $(subst _compensated, compensated,$*) > $@

RTL_ROOT := rtl
SOURCES_OF = $(addprefix $(RTL_ROOT)/,$(file <rtl/lists/$(1:_compensated=).f))

# $(call VERILATE,options and sources) makes the model $* as the one file $@.
define VERILATE
	@mkdir -p $(@D)/$*
	@rm -f $(@D)/$*/V*
	@echo "  verilate $*"
	@$(VERILATOR) --cc -O3 --trace --x-initial unique --timescale 1ps/1ps -Wno-fatal -Wno-lint \
		--prefix V$* --Mdir $(@D)/$* --top-module harness $(1) \
		$(if $(COVERED),--coverage-line) $(if $(filter $*,$(TOGGLED)),--coverage-toggle)
	@cd $(@D) && printf '#include "%s"\n' $*/*.cpp > $(@F)
endef

# $(call LIST_MODELS,names) makes the header $@ that verilated_top.cpp needs.
define LIST_MODELS
	@printf '#include "%s"\n' $(foreach module,$(1),$(module)/V$(module).h) > $@
	@echo '#define FOR_EACH_MODULE(DO) $(foreach module,$(1),DO($(module)))' >> $@
endef

.SECONDEXPANSION:
$(MODELS:%=$(VERILATED)/V%.cpp): $(VERILATED)/V%.cpp: $(VERILATED)/%/harness.v rtl/lists/$$(subst _compensated,,$$*).f $$(call SOURCES_OF,$$*) | need-build
	$(call VERILATE,$< $(call SOURCES_OF,$*))

$(VERILATED_PARTS_H): $(MODELS:%=$(VERILATED)/V%.cpp)
	$(call LIST_MODELS,$(MODELS))

# Parsing Verilator's headers would cost as much as each model does.
$(RUNTIME)/runtime.h.gch: | need-build
	@mkdir -p $(@D)
	@echo '#include <verilated_vcd_c.h>' > $(@:.gch=)
	@$(CXX) $(VERILATED_FLAGS) -w -x c++-header $(@:.gch=) -o $@

$(VERILATED)/V%.o: $(VERILATED)/V%.cpp $(RUNTIME)/runtime.h.gch
	@echo "  c++ $(<F)"
	@$(CXX) $(VERILATED_FLAGS) -w -include $(RUNTIME)/runtime.h -c $< -o $@

$(RUNTIME)/verilate%.o: | need-build
	@mkdir -p $(@D)
	@echo "  c++ $(@F:.o=.cpp)"
	@$(CXX) $(VERILATED_FLAGS) -w -c $(VERILATOR_INCLUDE)/$(@F:.o=.cpp) -o $@

$(VERILATED)/top.o: bench/fdcsim/engine/verilated_top.cpp bench/fdcsim/engine/verilated_top.h $(VERILATED_PARTS_H)
	@echo "  c++ $<"
	@$(CXX) $(VERILATED_FLAGS) -Ibench/fdcsim $(WARNINGS) -c $< -o $@

$(FDCSIM): $(if $(BORROWED),,$(VERILATED_OBJECTS)) $(FDCSIM_OBJECTS) $(LIBRARY)
	@echo "  link $@"
	@$(CXX) $(CFLAGS) $(LDFLAGS) $(if $(BORROWED),$(VERILATED_OBJECTS)) $^ -pthread -lm -o $@

# For the other programs, which take what they need of fdcsim.
$(BUILD)/libbench.a: $(filter-out %/main.o,$(FDCSIM_OBJECTS))
	@rm -f $@
	@$(AR) rcs $@ $^

STRESS_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/stress/*.c))
$(BUILD)/stress: $(STRESS_OBJECTS) $(BUILD)/libbench.a $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ -lm -o $@

SYSTEMS_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/systems/*.c))
$(SYSTEMS_OBJECTS): | need-systems

$(BUILD)/%.z80_driver.bin: bench/systems/z80_scattered.asm bench/systems/z80_driver.asm | need-systems
	@z80asm -I $(<D) -o $@ $<

$(BUILD)/systems: $(SYSTEMS_OBJECTS) $(VERILATED_OBJECTS) $(BUILD)/libbench.a $(LIBRARY) | $(BUILD)/systems.z80_driver.bin
	@echo "  link $@"
	@$(CXX) $(CFLAGS) $(LDFLAGS) $^ -lx86emu -lz80ex -pthread -lm -o $@

-include $(STRESS_OBJECTS:.o=.d) $(SYSTEMS_OBJECTS:.o=.d) $(LIBRARY_OBJECTS:.o=.d) $(FDCSIM_OBJECTS:.o=.d) $(UNIT_TESTS:=.d)
