# The checks that need the sources built in another way.
.PHONY: sanitized formal fuzz coverage mutate

FUZZERS := $(basename $(wildcard bench/fuzz/*.c))
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
sanitized: | need-fuzz
	@$(MAKE) -s BUILD=$(BUILD)/sanitized CC=clang CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' \
		$(addprefix $(BUILD)/sanitized/,$(FUZZERS) $(UNIT_TESTS:$(BUILD)/%=%))

$(BUILD)/bench/fuzz/fuzz_%: $(BUILD)/bench/fuzz/fuzz_%.o $(LIBRARY_OBJECTS)
	@$(CC) $(SANITIZERS) -fsanitize=fuzzer $^ $(FUZZ_LINK) -o $@

$(BUILD)/bench/fuzz/fuzz_scenario: FUZZ_LINK := -Wl,--wrap=exit
$(BUILD)/bench/fuzz/fuzz_scenario: $(BUILD)/bench/stress/model_only.o $(BUILD)/libbench.a

fuzz: sanitized all ## libFuzzer on every reader, and the unit tests under sanitizers [FULL=1 TEST= SEED=]
	@$(REGRESS) sanitized fuzz

formal: | need-synth ## unbounded proofs, their triggers, and their failure without the guard [FULL=1 TEST=]
	@$(PYTHON) scripts/formal.py --build $(BUILD) --jobs $(JOBS) $(FULL_OPTION) --test '$(TEST)'

EVIDENCE = --build $(BUILD) --jobs $(JOBS)
DISKS_OPTION = $(if $(DISKS),--disks '$(DISKS)')
coverage: all $(BUILD)/stress $(DROPIN) | need-test need-coverage ## RTL lines, transitions and toggles; C lines and branches [TEST=rtl|c DISKS=]
	@status=0; $(if $(filter-out c,$(or $(TEST),all)),$(PYTHON) scripts/rtl_coverage.py $(EVIDENCE) || status=1;) \
	$(if $(filter-out rtl,$(or $(TEST),all)),$(PYTHON) scripts/c_coverage.py $(EVIDENCE) $(DISKS_OPTION) || status=1;) exit $$status

mutate: all $(BUILD)/stress $(BUILD)/libbench.a | need-test ## RTL mutants against lockstep; C mutants against the witnesses [TEST=rtl|c PART= SEED= DISKS=]
	@status=0; $(if $(filter-out c,$(or $(TEST),all)),$(PYTHON) scripts/rtl_mutants.py $(EVIDENCE) $(SEED_OPTION) $(PART) || status=1;) \
	$(if $(filter-out rtl,$(or $(TEST),all)),$(PYTHON) scripts/c_mutants.py $(EVIDENCE) $(SEED_OPTION) $(DISKS_OPTION) || status=1;) exit $$status

-include $(FUZZERS:%=$(BUILD)/%.d)
