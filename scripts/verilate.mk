# How RTL in a harness becomes a shared object. The conformance kit uses this too, also once installed.
# Verilated code gains a twentieth from -O2 and takes far longer to compile, so only the default part gets it.
CXXFLAGS ?= -O1
VERILATOR ?= verilator
CCACHE ?= $(shell command -v ccache)
CCACHE := $(CCACHE)
SIM ?= bench/sim
HARNESSES := $(SIM)/harness
RUNTIME := $(BUILD)/verilated/runtime
EXPORT_FLAGS := -fPIC -fvisibility=hidden -fno-semantic-interposition

VERILATOR_INCLUDE = $(shell $(VERILATOR) --getenv VERILATOR_ROOT)/include
MODEL_FLAGS = -std=c++17 -isystem $(VERILATOR_INCLUDE) -isystem $(VERILATOR_INCLUDE)/vltstd -I$(SIM) \
	$(EXPORT_FLAGS) -w $(CXXFLAGS)
RUNTIME_OBJECTS := $(patsubst %,$(RUNTIME)/%.o,verilated verilated_threads verilated_vcd_c $(if $(COVERED),verilated_cov))
# What ccache asks for with a precompiled header.
SLOPPINESS := CCACHE_SLOPPINESS=pch_defines,time_macros
CACHED_CXX = $(if $(CCACHE),$(SLOPPINESS) $(CCACHE) $(CXX) -fpch-preprocess,$(CXX))

$(RUNTIME)/%.o: | need-rtl
	@mkdir -p $(@D)
	@echo "  c++ $*.cpp"
	@$(CCACHE) $(CXX) $(MODEL_FLAGS) -c $(VERILATOR_INCLUDE)/$*.cpp -o $@

# Parsing Verilator's headers would cost as much as each model does.
$(RUNTIME)/runtime.h.gch: | need-rtl
	@mkdir -p $(@D)
	@echo '#include <verilated_vcd_c.h>' > $(@:.gch=)
	@$(CACHED_CXX) $(MODEL_FLAGS) -x c++-header -c $(@:.gch=) -o $@

# $(call MAKE_MODEL,options and sources for Verilator,flags for the glue) makes $@ in the folder of its
# name. The code that runs only at the start or for a waveform is not worth optimizing.
define MAKE_MODEL
	@mkdir -p $(@:.so=) && rm -f $(@:.so=)/V*
	@echo "  verilate $(notdir $(@:.so=))"
	@$(VERILATOR) --cc -O3 --trace --x-initial unique --timescale 1ps/1ps -Wno-fatal -Wno-lint \
		--prefix Vharness --Mdir $(@:.so=) --top-module harness $(1) \
		$(if $(COVERED),--coverage-line) $(if $(filter $*,$(TOGGLED)),--coverage-toggle)
	@cd $(@:.so=) && { echo harness/glue.cpp; ls V*.cpp | grep -Ev 'Slow|Trace|Syms'; echo; ls V*.cpp | grep -E 'Slow|Trace|Syms'; } | \
		sed 's/..*/#include "&"/; s/^$$/#pragma GCC optimize("O0")/' > all.cpp
	@$(CACHED_CXX) $(MODEL_FLAGS) -include $(RUNTIME)/runtime.h -I$(@:.so=) $(2) $(OWN_FLAGS) $(if $(COVERED),-DHAS_COVERAGE) \
		-c $(@:.so=)/all.cpp -o $(@:.so=)/all.o
	@$(CXX) -shared $(LDFLAGS) $(@:.so=)/all.o $(RUNTIME_OBJECTS) -pthread -o $(@:.so=)/new.so
	@mv $(@:.so=)/new.so $@
endef

MODEL_NEEDS := $(RUNTIME_OBJECTS) $(RUNTIME)/runtime.h.gch
