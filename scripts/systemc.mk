# The SystemC bench: a program for each part's asynchronous form, $(BUILD)/timing/MODULE-MHZ.
TIMING := $(BUILD)/timing
SYSTEMC_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/systemc/*.c))
SYSTEMC_FLAGS = $(VERILATED_FLAGS) -DVM_SC=1 -Icsim/include -Ibench/systemc
MODULE_OF = $(firstword $(subst -, ,$(1)))
MHZ_OF = $(lastword $(subst -, ,$(1)))

# One part of each datasheet, and then the rest. Each clock is a multiple of the part's tick rate.
QUICK_BENCHES := fdc_wd1772-32 fdc_fd1771-32 fdc_fd1793-32 fdc_wd2793-32 fdc_mb8877-32 fdc_mb89311-48 \
	fdc_tc8569af-64 fdc_upd372-32 fdc_wd1691-48 fdc_wd2143-32 fdc_wd9216-32 fdc_dm1883-32
BENCH_MHZ = $(or $(call MHZ_OF,$(filter $(subst _dpll,,$(subst fdc_765,fdc_tc8569af,$(1)))-%,$(QUICK_BENCHES))),32)
CHIP_MODULES := $(filter-out fdc_separator,$(basename $(notdir $(wildcard rtl/parts/*.v))))
ALL_BENCHES := $(foreach module,$(CHIP_MODULES),$(module)-$(call BENCH_MHZ,$(module)))
# Fast clocks, at which the two parts with the longest hold times must stretch them.
ALL_BENCHES += fdc_fd1793-80 fdc_dm1883-80

# A part's name stands for the top with the DPLL, where there are two.
BENCH_OF = $(firstword $(filter fdc_$(1)_dpll-%,$(ALL_BENCHES)) $(filter fdc_$(1:_bare=)-%,$(ALL_BENCHES)))
PART_BENCH = $(addprefix $(TIMING)/,$(call BENCH_OF,$(shell echo '$(or $(PART),wd1772)' | tr A-Z a-z)))
NEED_PART_BENCH = $(or $(PART_BENCH),$(error PART=$(PART): expected a chip that 'fdcsim parts' lists))
SIM_BENCHES = $(if $(PART),$(PART_BENCH),$(addprefix $(TIMING)/,$(if $(FULL_OPTION),$(ALL_BENCHES),$(QUICK_BENCHES))))

$(TIMING)/%.d/harness.v: $(HARNESS_SOURCES) | $(BUILD)/make_harness
	@mkdir -p $(@D)
	@$(BUILD)/make_harness $(call MODULE_OF,$*) async > $@

$(TIMING)/%.d/all.cpp: $(TIMING)/%.d/harness.v $$(call SOURCES_OF,$$(call MODULE_OF,$$*)) | need-build
	@rm -f $(@D)/V*
	@echo "  verilate $*"
	@$(VERILATOR) --sc -O3 --x-initial unique --timescale 1ps/1ps -Wno-fatal -Wno-lint --Mdir $(@D) \
		--top-module harness -GASYNC_KHZ=$(call MHZ_OF,$*)000 $^
	@cd $(@D) && printf '#include "%s"\n' V*.cpp dut.cpp > $(@F)

$(TIMING)/runtime.h.gch: | need-build
	@mkdir -p $(@D)
	@printf '#include <%s>\n' systemc.h verilated_sc.h verilated.h > $(@:.gch=)
	@$(CXX) $(SYSTEMC_FLAGS) -w -x c++-header $(@:.gch=) -o $@

$(TIMING)/%.d/dut.o: $(TIMING)/%.d/all.cpp $(addprefix bench/systemc/,dut.cpp dut.h kernel.h) $(TIMING)/runtime.h.gch
	@echo "  c++ $*"
	@$(CXX) $(SYSTEMC_FLAGS) -w -include $(TIMING)/runtime.h -I$(@D) \
		-DMODULE='"$(call MODULE_OF,$*)"' -DMHZ=$(call MHZ_OF,$*) -c $< -o $@

$(TIMING)/kernel.o: $(addprefix bench/systemc/,kernel.cpp kernel.h dut.h) csim/include/fdc/sc_chip.h | need-build
	@mkdir -p $(@D)
	@echo "  c++ $<"
	@$(CXX) $(SYSTEMC_FLAGS) $(WARNINGS) -c $< -o $@

$(ALL_BENCHES:%=$(TIMING)/%): $(TIMING)/%: $(TIMING)/%.d/dut.o $(TIMING)/kernel.o $(SYSTEMC_OBJECTS) \
		$(VERILATED)/verilated.o $(VERILATED)/verilated_threads.o $(BUILD)/libbench.a $(LIBRARY)
	@$(CXX) $(CFLAGS) $(LDFLAGS) $^ -lsystemc -pthread -lm -o $@

-include $(SYSTEMC_OBJECTS:.o=.d)
