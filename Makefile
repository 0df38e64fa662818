# `make help` lists the targets. Everything that is made goes to $(BUILD).
BUILD ?= build
CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2
PYTHON ?= python3
VERILATOR ?= verilator
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif
.DELETE_ON_ERROR:
.SECONDARY:

MODULES := $(basename $(notdir $(wildcard rtl/parts/*.v rtl/boards/*.v)))
# Each top that has the DPLL is Verilated in both its forms.
COMPENSATED := $(basename $(notdir $(shell grep -l COMPENSATED rtl/parts/*.v rtl/boards/*.v)))
MODELS := $(MODULES) $(COMPENSATED:=_compensated)
FDCSIM := $(BUILD)/fdcsim
LIBRARY := $(BUILD)/libfdc_inner.o
PUBLIC_LIBRARIES := $(BUILD)/libfdc.a $(BUILD)/libfdc.so

.PHONY: all lib help deps sim test random unit cli systems dropin conform timing margins diagrams waves lint format synth bitstream packaging speed clean
all: $(FDCSIM) $(PUBLIC_LIBRARIES) ## build/fdcsim and the library
lib: $(PUBLIC_LIBRARIES) ## the library alone, which needs only a C compiler

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile scripts/*.mk | expand -t 13

deps: ## install what is missing (Debian or Ubuntu)
	@scripts/deps.sh install

# `make deps sim` must install before it builds, also in parallel.
DEPS_FIRST := $(filter deps,$(MAKECMDGOALS))
need-%: $(DEPS_FIRST)
	@CC='$(CC)' CXX='$(CXX)' VERILATOR='$(VERILATOR)' scripts/deps.sh check $*

SEED_OPTION = $(if $(SEED),--seed $(SEED))
FULL_OPTION = $(if $(filter-out 0,$(FULL)),--full)

include scripts/build.mk
include scripts/systemc.mk
include scripts/dropin.mk
include scripts/conform.mk
include scripts/install.mk

REGRESS = $(PYTHON) scripts/regress.py --build $(BUILD) --jobs $(JOBS) $(SEED_OPTION) \
	$(if $(PART),--part '$(PART)') $(if $(TEST),--test '$(TEST)') $(if $(DISKS),--disks '$(DISKS)') \
	$(FULL_OPTION) --benches '$(SIM_BENCHES)'

sim: $(FDCSIM) $(BUILD)/stress $(SIM_BENCHES) ## the regression in lockstep [FULL=1 PART= TEST= SEED= DISKS=dir]
	@$(REGRESS) sim

test: lint sanitized all $(SIM_BENCHES) $(KIT_OBJECTS) $(UNIT_TESTS) $(addprefix $(BUILD)/,stress systems dropin) | need-test ## lint, and the quick form of every check
	@$(REGRESS) synth formal cli dropin sim margins systems mutants fuzz sanitized unit

random: $(FDCSIM) $(BUILD)/stress ## random lockstep with a scoreboard; 10^10 ticks with FULL=1 [PART= SEED=]
	@$(PYTHON) scripts/stress.py --build $(BUILD) --jobs $(JOBS) $(FULL_OPTION) $(SEED_OPTION) $(if $(PART),--part '$(PART)')

unit: $(UNIT_TESTS) ## the cmocka tests
	@$(REGRESS) unit

cli: all $(SIM_BENCHES) $(KIT_OBJECTS) | need-test need-plots ## fdcsim as people use it: images, bad input, seeded faults
	@$(REGRESS) cli

systems: $(BUILD)/systems | need-systems ## SeaBIOS on the TC8569AF and a Z80 on the FD1793 [FULL=1]
	@$(REGRESS) systems

dropin: $(BUILD)/dropin $(FDCSIM) | need-test ## the virtual drive through each drop-in top [FULL=1 TEST=]
	@$(REGRESS) dropin

conform: ## judge your own RTL by the golden model: PART= RTL='adapter.v sources' [CLOCKS= TIMES=ignore TEST=]
	@$(MAKE) $(KIT)/$(KIT_MODULE)/bench
	@$(PYTHON) scripts/conform.py $(KIT)/$(KIT_MODULE)/bench --jobs $(JOBS) $(if $(PART),--part '$(PART)') \
		$(if $(CLOCKS),--clocks '$(CLOCKS)') $(if $(TIMES),--times '$(TIMES)') $(if $(TEST),--test '$(TEST)')

include scripts/evidence.mk

TIMING_BENCHES = $(if $(PART),$(PART_BENCH),$(ALL_BENCHES:%=$(TIMING)/%))
timing: $(TIMING_BENCHES) $(FDCSIM) | $(if $(FULL_OPTION),need-synth) ## every datasheet row beside what the pins do [PART= FULL=1]
	@$(PYTHON) scripts/timing.py --build $(BUILD) --jobs $(JOBS) $(FULL_OPTION) \
		$(if $(PART),$(NEED_PART_BENCH),--count $(TIMING_BENCHES))

margins: $(FDCSIM) | need-plots ## each separator against peak shift, jitter and speed [FULL=1]
	@.venv/bin/python scripts/margins.py --build $(BUILD) --jobs $(JOBS) $(FULL_OPTION)

diagrams: $(TIMING)/fdc_wd1772-32 | need-plots ## redraw the manual's timing diagrams
	@.venv/bin/python scripts/diagrams.py $< doc/pictures

waves: $(if $(ROW),$(PART_BENCH),$(FDCSIM)) ## open GTKWave on TEST=name [PART= FROM= TO= SEED=], ROW=symbol [PART=] or VCD=file
	@$(PYTHON) scripts/waves.py --build $(BUILD) $(if $(TEST),--test '$(TEST)') $(if $(VCD),--vcd '$(VCD)') \
		$(if $(PART),--part $(PART)) $(if $(FROM),--from $(FROM)) $(if $(TO),--to $(TO)) $(SEED_OPTION) \
		$(if $(ROW),--row '$(ROW)' --bench $(NEED_PART_BENCH))

synth: | need-synth ## size and speed on the iCE40 HX8K, and cells on four other families [PART= FULL=1]
	@$(PYTHON) scripts/synth.py --build $(BUILD) --jobs $(JOBS) $(FULL_OPTION) \
		$(if $(PART),$(or $(call MODULE_OF,$(notdir $(PART_BENCH))),'fdc_$(PART)'))

SOCKET := fdc_wd1772_socket
PCF ?= rtl/socket/$(SOCKET).pcf
bitstream: | need-synth ## the WD1772 for a real socket, on an iCE40 HX8K [PCF=pins]
	@mkdir -p $(BUILD)
	yosys -q -w tri-state -p 'synth_ice40 -top $(SOCKET) -json $(BUILD)/$(SOCKET).json' $(call SOURCES_OF,$(SOCKET))
	nextpnr-ice40 -q --hx8k --package ct256 --pcf '$(PCF)' --json $(BUILD)/$(SOCKET).json --asc $(BUILD)/$(SOCKET).asc
	icepack $(BUILD)/$(SOCKET).asc $(BUILD)/$(SOCKET).bin

packaging: ## rewrite the FuseSoC and Quartus files from rtl/lists
	@$(PYTHON) scripts/package_rtl.py

speed: $(FDCSIM) | need-speed ## each engine as a multiple of real time, and memory
	@$(PYTHON) scripts/speed.py --build $(BUILD)

lint: $(VERILATED_PARTS_H) $(HARNESSES) | need-lint ## Verilator, clang-format, clang-tidy, shellcheck, ruff, mypy
	@BUILD='$(BUILD)' JOBS='$(JOBS)' BENCH_FLAGS='$(BENCH_FLAGS)' scripts/lint.sh

format: | need-lint ## rewrite C and Python in the project's layout
	@scripts/lint.sh format

clean:
	rm -rf $(BUILD)
