# The conformance kit's bench, around the user's fdc_adapter. Only Verilator knows what that
# includes, so it is built afresh each time.
KIT ?= $(BUILD)/conform
KIT_MODULE = $(call MODULE_OF,$(notdir $(NEED_PART_BENCH)))
KIT_EXAMPLE = $(wildcard doc/examples/conformance/$(KIT_MODULE:fdc_%=%)_adapter.v)
KIT_RTL = $(or $(RTL),$(if $(KIT_EXAMPLE),$(KIT_EXAMPLE) $(call SOURCES_OF,$(KIT_MODULE))), \
	$(error RTL= must name your adapter and your sources; see doc/conformance.md))
KIT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard bench/conform/*.c))

.PHONY: afresh
$(KIT)/V%.cpp: afresh $(BUILD)/make_harness | need-build
	@mkdir -p $(@D)
	@$(BUILD)/make_harness $* async | sed 's/module harness/module socket/; s/$* #(.*) rtl/fdc_adapter rtl/' > $(@D)/socket.v
	$(call VERILATE,--no-timing bench/conform/harness.v $(@D)/socket.v $(KIT_RTL))

$(KIT)/%/verilated_parts.h: $(KIT)/V%.cpp
	$(call LIST_MODELS,$*)

$(KIT)/%/bench: $(KIT)/%/verilated_parts.h $(RUNTIME)/runtime.h.gch $(KIT_OBJECTS) $(VERILATOR_RUNTIME) \
		$(BUILD)/libbench.a $(LIBRARY)
	@echo '#include "engine/verilated_top.cpp"' >> $(KIT)/V$*.cpp
	@$(CXX) -I$(@D) -I$(KIT) -Ibench/fdcsim $(VERILATED_FLAGS) -w -include $(RUNTIME)/runtime.h $(LDFLAGS) \
		$(KIT)/V$*.cpp $(filter %.o %.a,$^) -pthread -lm -o $@

-include $(KIT_OBJECTS:.o=.d)
