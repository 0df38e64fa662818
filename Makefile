# `make help` lists the targets. Everything that is made goes to $(BUILD).
BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= python3
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
JOBS := $(JOBS)

MAKEFLAGS += --no-builtin-rules --no-print-directory
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

FDCSIM := $(BUILD)/fdcsim
LIBRARY := $(BUILD)/libfdc_inner.o
PUBLIC_LIBRARIES := $(BUILD)/libfdc.a $(BUILD)/libfdc.so

# $(call QUOTE,text) is that text as one word of the shell.
QUOTE = '$(subst ','\'',$(1))'
# $(call OPTION,--name,value) is empty if the value is.
OPTION = $(if $(2),$(1) $(call QUOTE,$(2)))
FULL_OPTION = $(if $(filter-out 0,$(FULL)),--full)
RUN := $(PYTHON) -B -m
RUN_IN_VENV := .venv/bin/python -B -m
IN_BUILD = --build $(BUILD) --jobs $(JOBS)

.PHONY: all lib help deps conform diagrams waves lint format synth bitstream packaging speed clean
all: $(FDCSIM) $(PUBLIC_LIBRARIES) models ## build/fdcsim and the library; the RTL too, where there is a Verilator
lib: $(PUBLIC_LIBRARIES) ## the library alone, which needs only a C compiler

help:
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' Makefile scripts/*.mk | expand -t 13

deps: ## install what is missing (Debian or Ubuntu)
	@FULL=$(FULL_OPTION) scripts/deps.sh install

# `make deps sim` must install before it builds, also in parallel.
DEPS_FIRST := $(filter deps,$(MAKECMDGOALS))
need-%: $(DEPS_FIRST)
	@FULL=$(FULL_OPTION) CC='$(CC)' CXX='$(CXX)' VERILATOR='$(VERILATOR)' scripts/deps.sh check $*

include scripts/verilate.mk
include scripts/programs.mk
include scripts/models.mk
include scripts/tests.mk
include scripts/install.mk

waves: $(FDCSIM) $(if $(ROW),$(TIMING_BENCH)) fresh ## open GTKWave on TEST=name [PART= FROM= TO= SEED=], ROW=symbol [PART=] or VCD=file
	@$(RUN) bench.tools.waves.main --build $(BUILD) $(call OPTION,--test,$(TEST)) $(call OPTION,--vcd,$(VCD)) \
		$(call OPTION,--part,$(PART)) $(call OPTION,--from,$(FROM)) $(call OPTION,--to,$(TO)) \
		$(call OPTION,--seed,$(SEED)) $(if $(ROW),--row $(call QUOTE,$(ROW)) --model $(NEED_ASYNC_MODEL))

KIT ?= $(BUILD)/conform
conform: $(BUILD)/conform_bench runtime ## judge your own RTL by the golden model: PART= RTL='adapter.v sources' [IMAGE= LEVEL= CLOCKS= TIMES= TEST= SEED=]
	@VERILATOR=$(call QUOTE,$(VERILATOR)) $(RUN) bench.tools.conform.main $(IN_BUILD) --runtime $(BUILD) --out $(KIT) $(call OPTION,--part,$(PART)) \
		$(call OPTION,--image,$(IMAGE)) $(call OPTION,--level,$(LEVEL)) $(call OPTION,--clocks,$(CLOCKS)) $(call OPTION,--times,$(TIMES)) \
		$(call OPTION,--test,$(TEST)) $(call OPTION,--seed,$(SEED)) $(call OPTION,--vhdl-top,$(VHDL_TOP)) -- $(RTL)

diagrams: $(TIMING_BENCH) $(VERILATED)/fdc_wd1772-32.so | need-plots need-synth ## redraw the manual's pictures and state diagrams
	@$(RUN_IN_VENV) scripts.diagrams $(BUILD) doc/pictures
	@$(RUN_IN_VENV) scripts.floppy_pictures doc/pictures
	@$(RUN) scripts.state_machines

synth: | need-synth ## size and speed on the iCE40 HX8K, and cells on four other families [PART= FULL=1]
	@$(RUN) scripts.synth $(IN_BUILD) $(FULL_OPTION) \
		$(if $(PART),$(or $(call MODULE_OF,$(ASYNC_MODEL)),$(call QUOTE,fdc_$(PART))))

SOCKET := fdc_wd1772_socket
PCF ?= rtl/socket/$(SOCKET).pcf
bitstream: | need-synth ## the WD1772 for a real socket, on an iCE40 HX8K [PCF=pins]
	@mkdir -p $(BUILD)
	yosys -q -w tri-state -p 'synth_ice40 -top $(SOCKET) -json $(BUILD)/$(SOCKET).json' $(call SOURCES_OF,$(SOCKET))
	nextpnr-ice40 -q --hx8k --package ct256 --pcf $(call QUOTE,$(PCF)) --json $(BUILD)/$(SOCKET).json --asc $(BUILD)/$(SOCKET).asc
	icepack $(BUILD)/$(SOCKET).asc $(BUILD)/$(SOCKET).bin

packaging: ## rewrite the FuseSoC and Quartus files from rtl/lists
	@$(RUN) scripts.package_rtl

speed: $(FDCSIM) $(BUILD)/speed $(VERILATED)/fdc_wd1772.so | need-speed ## each part and engine as a multiple of real time, and memory
	@$(RUN) scripts.speed --build $(BUILD)

lint: $(PART_MODELS:%=$(VERILATED)/%/part.vh) $(VERILATED)/fdc_wd2143.so | need-lint ## Verilator, clang-format, clang-tidy, shellcheck, ruff, mypy
	@FULL=$(FULL_OPTION) BUILD='$(BUILD)' JOBS='$(JOBS)' VERILATOR='$(VERILATOR)' BENCH_FLAGS='$(BENCH_FLAGS)' scripts/lint.sh

format: | need-lint ## rewrite C and Python in the project's layout
	@scripts/lint.sh format

clean:
	rm -rf $(BUILD)
