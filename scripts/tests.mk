# The checks. pytest runs the suites, and bench/tests/support/settings.py reads these variables.
.PHONY: sim test random unit cli systems dropin timing margins sanitized formal fuzz coverage mutate

SIM_ASYNC_MODELS = $(if $(PART),$(ASYNC_MODEL),$(if $(FULL_OPTION),$(ASYNC_MODELS),$(QUICK_ASYNC_MODELS)))
SETTINGS = FDC_BUILD=$(call QUOTE,$(BUILD)) FDC_FULL=$(FULL_OPTION) FDC_SEED=$(call QUOTE,$(SEED)) \
	FDC_PART=$(call QUOTE,$(PART)) FDC_TEST=$(call QUOTE,$(TEST)) FDC_DISKS=$(call QUOTE,$(DISKS)) \
	FDC_ASYNC_MODELS='$(SIM_ASYNC_MODELS)' FDC_JOBS=$(JOBS) VERILATOR=$(call QUOTE,$(VERILATOR))
# $(call PYTEST,folders and files of bench/tests)
PYTEST = $(SETTINGS) $(RUN_IN_VENV) pytest --numprocesses $(JOBS) --junit-xml $(BUILD)/junit.xml \
	$(addprefix bench/tests/,$(1))

SIM_SUITES := scenarios timing/test_rows.py random
CLI_SUITES := packaging docs kit tools images library timing/test_tables.py

# A test builds any model that it misses. A whole run needs these, and make builds them faster.
WHOLE_RUN = $(if $(PART)$(TEST),,$(call SHARED_OBJECTS,$(1)))
SIM_NEEDS = $(FDCSIM) $(BUILD)/libfdc.so $(BUILD)/stress $(TIMING_BENCH) fresh runtime $(call WHOLE_RUN,$(PART_MODELS) $(SIM_ASYNC_MODELS))
CLI_NEEDS = $(SIM_NEEDS) $(PUBLIC_LIBRARIES) $(BUILD)/conform_bench
DROPIN_NEEDS = $(BUILD)/dropin $(BUILD)/drive $(FDCSIM) fresh runtime $(call WHOLE_RUN,$(DROPIN_MODELS) fdc_drive)

sim: $(SIM_NEEDS) | need-pytest ## the regression in lockstep [FULL=1 PART= TEST= SEED= DISKS=dir]
	@$(call PYTEST,$(SIM_SUITES))

test: lint sanitized $(CLI_NEEDS) $(DROPIN_NEEDS) $(UNIT_TESTS) $(BUILD)/systems | need-test ## lint, and the quick form of every check
	@$(call PYTEST,synthesis mutants formal $(CLI_SUITES) dropin drive systems fuzz $(SIM_SUITES) unit)

unit: $(UNIT_TESTS) | need-pytest ## the cmocka tests
	@$(call PYTEST,unit)

cli: $(CLI_NEEDS) | need-test need-plots ## the tools, the library and the manual's commands as people use them
	@$(call PYTEST,$(CLI_SUITES))

systems: $(BUILD)/systems fresh runtime | need-systems need-pytest ## SeaBIOS on the TC8569AF and a Z80 on the FD1793 and the uPD765A [FULL=1]
	@$(call PYTEST,systems)

dropin: $(DROPIN_NEEDS) | need-test ## the virtual drive, alone and through each drop-in top [FULL=1 TEST= SEED=]
	@$(call PYTEST,dropin drive)

sanitized: | need-fuzz
	@$(MAKE) -s BUILD=$(BUILD)/sanitized CC=clang CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' \
		$(patsubst $(BUILD)/%,$(BUILD)/sanitized/%,$(FUZZERS) $(UNIT_TESTS))

fuzz: sanitized $(FDCSIM) $(PUBLIC_LIBRARIES) | need-pytest ## libFuzzer on every reader, and the unit tests under sanitizers [FULL=1 TEST= SEED=]
	@$(call PYTEST,fuzz)

random: $(FDCSIM) $(BUILD)/stress fresh runtime ## random lockstep with a scoreboard; 10^10 ticks with FULL=1 [PART= SEED=]
	@$(SETTINGS) $(RUN) bench.tests.random.long_run

TIMING_MODELS = $(if $(PART),$(ASYNC_MODEL),$(ASYNC_MODELS))
timing: $(TIMING_BENCH) $(FDCSIM) $$(call SHARED_OBJECTS,$$(TIMING_MODELS)) fresh | $(if $(FULL_OPTION),need-synth) ## every datasheet row beside what the pins do [PART= FULL=1]
	@$(RUN) bench.tests.timing.report $(IN_BUILD) $(FULL_OPTION) $(if $(PART),$(NEED_ASYNC_MODEL),--count $(TIMING_MODELS))

margins: $(FDCSIM) | need-plots ## each separator against peak shift, jitter and speed [FULL=1]
	@$(RUN_IN_VENV) scripts.margins $(IN_BUILD) $(FULL_OPTION)

formal: | need-synth ## unbounded proofs, their triggers, and their failure without the guard [FULL=1 TEST=]
	@$(RUN) bench.tests.formal.prove $(IN_BUILD) $(FULL_OPTION) $(call OPTION,--test,$(TEST))

# $(call BOTH_HALVES,folder of bench/tests) runs its rtl.py and model.py, or the one that TEST= names.
BOTH_HALVES = status=0; for half in $(patsubst c,model,$(or $(TEST),rtl c)); do \
	$(SETTINGS) FDC_TEST= $(RUN_IN_VENV) bench.tests.$(1).$$half || status=1; done; exit $$status

coverage: $(FDCSIM) $(addprefix $(BUILD)/,stress dropin drive) $(TIMING_BENCH) | need-test need-coverage ## RTL lines, transitions and toggles; C lines and branches [TEST=rtl|c DISKS=]
	@$(call BOTH_HALVES,coverage)

mutate: $(FDCSIM) $(BUILD)/stress $(BUILD)/drive $(BUILD)/describe_part | need-test ## RTL mutants against lockstep; C mutants against the witnesses [TEST=rtl|c PART= SEED= DISKS=]
	@$(call BOTH_HALVES,mutants)
