# Each Verilated model is a shared object of its own, $(VERILATED)/NAME.so, which a program loads when
# a run needs it. NAME is a part's module, that with _compensated, _strict or both, MODULE-MHZ for its
# asynchronous form, or a drop-in top. Coverage and the netlist tests set VERILATED and the sources to get others.
VERILATED := $(BUILD)/verilated
RTL_ROOT := rtl

MODULE_OF = $(subst _strict,,$(subst _compensated,,$(firstword $(subst -, ,$(subst _dropin_,_dropin ,$(1))))))
MHZ_OF = $(word 2,$(subst -, ,$(1)))
SOURCES_OF = $(addprefix $(RTL_ROOT)/,$(file <rtl/lists/$(call MODULE_OF,$(1)).f))
MODULES_IN = $(basename $(notdir $(1)))

PART_FILES := $(wildcard rtl/parts/*.v rtl/circuits/*.v)
PART_MODELS := $(call MODULES_IN,$(PART_FILES))
COMPENSATED_MODELS := $(addsuffix _compensated,$(call MODULES_IN,$(shell grep -l COMPENSATED $(PART_FILES))))
DROPIN_MODELS := $(call MODULES_IN,$(wildcard rtl/dropin/*.v)) \
	fdc_wd1772_dropin_small fdc_fd1793_dropin_quick fdc_fd1793_dropin_full
STRICT_PARTS := $(call MODULES_IN,$(shell grep -l STRICT $(PART_FILES)))
STRICT_MODELS := $(addsuffix _strict,$(STRICT_PARTS) $(filter $(STRICT_PARTS:=_compensated),$(COMPENSATED_MODELS)))
MODELS := $(PART_MODELS) $(COMPENSATED_MODELS) $(STRICT_MODELS)

COMMA := ,
HASH := \#
SWITCHES_OF = $(if $(findstring _compensated,$(1)),.COMPENSATED(1)) $(if $(findstring _strict,$(1)),.STRICT(1))
PARAMETERS_OF = $(patsubst %,'-DPARAMETERS=$(HASH)(%)',$(subst $() ,$(COMMA),$(strip $(call SWITCHES_OF,$(1)))))

# One part of each datasheet, and then the rest. Each clock is a multiple of the part's tick rate.
QUICK_ASYNC_MODELS := fdc_wd1772-32 fdc_fd1771-32 fdc_fd1793-32 fdc_wd2793-32 fdc_mb8877-32 fdc_mb89311-48 \
	fdc_tc8569af-64 fdc_upd765a-48 fdc_upd372-32 fdc_wd1691-48 fdc_wd2143-32 fdc_wd9216-32 fdc_dm1883-32
ASYNC_MHZ = $(or $(call MHZ_OF,$(filter $(subst _dpll,,$(subst fdc_765,fdc_tc8569af,$(1)))-%,$(QUICK_ASYNC_MODELS))),32)
CHIP_MODULES := $(filter-out fdc_separator,$(call MODULES_IN,$(wildcard rtl/parts/*.v)))
ASYNC_MODELS := $(foreach module,$(CHIP_MODULES),$(module)-$(call ASYNC_MHZ,$(module)))
# Fast clocks, at which the two parts with the longest hold times must stretch them.
ASYNC_MODELS += fdc_fd1793-80 fdc_dm1883-80

# A part's name stands for the top with the DPLL, where there are two.
ASYNC_MODEL_OF = $(firstword $(filter fdc_$(1)_dpll-%,$(ASYNC_MODELS)) $(filter fdc_$(1:_bare=)-%,$(ASYNC_MODELS)))
ASYNC_MODEL = $(call ASYNC_MODEL_OF,$(shell echo $(call QUOTE,$(or $(PART),wd1772)) | tr A-Z a-z))
NEED_ASYNC_MODEL = $(or $(ASYNC_MODEL),$(error PART=$(PART): expected a chip that 'fdcsim parts' lists))

EVERY_MODEL := $(MODELS) $(ASYNC_MODELS) $(DROPIN_MODELS) fdc_drive
SHARED_OBJECTS = $(patsubst %,$(VERILATED)/%.so,$(1))

.PHONY: models fresh afresh
HAS_VERILATOR := $(or $(DEPS_FIRST),$(shell command -v $(VERILATOR)))
models: $(if $(HAS_VERILATOR),$(call SHARED_OBJECTS,$(MODELS)))
	$(if $(HAS_VERILATOR),,@echo "no $(VERILATOR) here, so fdcsim has only --engine c; 'make deps all' adds the RTL")

# Asked for by name, fdcsim comes with every engine.
ifneq ($(filter $(FDCSIM),$(MAKECMDGOALS)),)
$(FDCSIM): | models
endif

# `fresh` removes each model whose sources have changed. So one that exists is up to date, and the
# tests and tools need build only those that they miss.
fresh: $(EVERY_MODEL:%=$(VERILATED)/%/fresh)

HARNESS_OF = $(HARNESSES)/$(if $(call MHZ_OF,$(1)),async,$(if $(findstring _dropin,$(1)),dropin,$(if $(filter fdc_drive,$(1)),drive,lockstep))).v
GLUE := $(HARNESSES)/glue.cpp bench/sim/engine/verilated_top.h
# Only the catalogue's pins can change a harness, so the rest of the C model does not rebuild the RTL.
CATALOGUE := $(HARNESSES)/describe_part.c $(wildcard csim/parts/*parts.[ch] csim/parts/*sheets.c) \
	$(addprefix csim/include/fdc/,wd.h 765.h upd372.h) csim/support/fdc_dm1883.h csim/base/fdc_pins.h

$(VERILATED)/%/fresh: $$(call SOURCES_OF,$$*) rtl/lists/$$(call MODULE_OF,$$*).f $$(call HARNESS_OF,$$*) \
		$(GLUE) $(CATALOGUE) scripts/models.mk
	@mkdir -p $(@D) && rm -f $(@D).so && touch $@

$(VERILATED)/%/part.vh: $(CATALOGUE) | $(BUILD)/describe_part
	@mkdir -p $(@D)
	@$(BUILD)/describe_part $(call MODULE_OF,$*) > $@

.PHONY: runtime
runtime: $(MODEL_NEEDS) $(BUILD)/describe_part

# An output that lockstep would not see stops the build.
EVERY_OUTPUT_COMPARED := $(foreach name,PINMISSING PINCONNECTEMPTY UNUSEDSIGNAL,-Wwarn-$(name) -Werror-$(name)) \
	$(HARNESSES)/only_the_harness.vlt

$(call SHARED_OBJECTS,$(MODELS) $(ASYNC_MODELS)): $(VERILATED)/%.so: $(VERILATED)/%/fresh $(VERILATED)/%/part.vh $(MODEL_NEEDS)
	$(call MAKE_MODEL,$(EVERY_OUTPUT_COMPARED) $(call PARAMETERS_OF,$*) \
		$(patsubst %,-DASYNC_KHZ=%000,$(call MHZ_OF,$*)) $(@:.so=)/part.vh $(call HARNESS_OF,$*) $(call SOURCES_OF,$*))

$(VERILATED)/fdc_wd1772.so: private OWN_FLAGS := -O2

# The parameters that bench/tests/dropin/main.c expects.
fdc_wd1772_dropin_IS := -GTOP=1772 -GWIDE=1
fdc_fd1793_dropin_IS := -GTOP=1793
fdc_wd1772_dropin_small_IS := $(fdc_wd1772_dropin_IS) -GSWAP_TICKS=40000 -GBLOCK_BITS=4 -GSMALL=1
fdc_fd1793_dropin_quick_IS := $(fdc_fd1793_dropin_IS) -GSWAP_TICKS=40000 -GBLOCK_BITS=4
fdc_fd1793_dropin_full_IS := $(fdc_fd1793_dropin_IS) -GSWAP_TICKS=40000 -GFULL=1
fdc_fd1771_dropin_IS := -GTOP=1771 -GFULL=1
fdc_765_dropin_IS := -GTOP=765
fdc_upd765a_dropin_IS := -GTOP=7650
fdc_tc8569af_dropin_IS := -GTOP=8569 -GWIDE=1
GEOMETRY := $(RTL_ROOT)/virtual_drive/fdc_geometry.v

$(DROPIN_MODELS:%=$(VERILATED)/%/fresh): $(GEOMETRY)
$(call SHARED_OBJECTS,$(DROPIN_MODELS)): $(VERILATED)/%.so: $(VERILATED)/%/fresh $(MODEL_NEEDS)
	$(call MAKE_MODEL,$(EVERY_OUTPUT_COMPARED) $($*_IS) $(HARNESSES)/dropin.v $(GEOMETRY) $(call SOURCES_OF,$*),-DHAS_CARD)

$(VERILATED)/fdc_drive.so: $(VERILATED)/%.so: $(VERILATED)/%/fresh $(MODEL_NEEDS)
	$(call MAKE_MODEL,$(EVERY_OUTPUT_COMPARED) $(call HARNESS_OF,$*) $(call SOURCES_OF,$*),-DHAS_CARD)
