# The bench of the drop-in tops. Two have the 16-bit block interface, as bench/dropin/main.c expects.
DROPINS := $(basename $(notdir $(wildcard rtl/dropin/*.v)))
fdc_wd1772_dropin_IS := -GTOP=1772 -GWIDE=1
fdc_fd1793_dropin_IS := -GTOP=1793
fdc_765_dropin_IS := -GTOP=765
fdc_tc8569af_dropin_IS := -GTOP=8569 -GWIDE=1

DROPIN_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/dropin/*.c) $(addprefix bench/systems/,z80_machine.c system_support.c))
$(DROPIN_OBJECTS): | need-systems

$(DROPINS:%=$(VERILATED)/V%.cpp): $(VERILATED)/V%.cpp: bench/dropin/harness.v rtl/drive/fdc_geometry.v $$(call SOURCES_OF,$$*) | need-build
	$(call VERILATE,$($*_IS) $^)

$(VERILATED)/dropin/verilated_parts.h: $(DROPINS:%=$(VERILATED)/V%.cpp)
	@mkdir -p $(@D)
	$(call LIST_MODELS,$(DROPINS))

$(VERILATED)/dropin/top.o: $(addprefix bench/fdcsim/engine/verilated_top.,cpp h) $(VERILATED)/dropin/verilated_parts.h
	@$(CXX) -I$(@D) $(VERILATED_FLAGS) -DHAS_CARD -Ibench/fdcsim $(WARNINGS) -c $< -o $@

DROPIN := $(BUILD)/dropin
DROPIN_RTL := $(DROPINS:%=$(VERILATED)/V%.o) $(VERILATED)/dropin/top.o $(VERILATOR_RUNTIME)
$(DROPIN): $(DROPIN_OBJECTS) $(if $(BORROWED),,$(DROPIN_RTL)) $(BUILD)/libbench.a $(LIBRARY) | $(DROPIN).z80_driver.bin
	@echo "  link $@"
	@$(CXX) $(CFLAGS) $(LDFLAGS) $(if $(BORROWED),$(DROPIN_RTL)) $^ -lz80ex -pthread -lm -o $@

-include $(DROPIN_OBJECTS:.o=.d)
