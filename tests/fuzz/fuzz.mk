FUZZ_TARGETS ?= $(basename $(notdir $(wildcard tests/fuzz/*.c)))
FUZZ_LIMIT ?= -max_total_time=600
FUZZ_BUILD := $(BUILD)/variants/fuzz

.PHONY: fuzz fuzzers fuzz-corpus

fuzz: $(FUZZ_TARGETS:%=fuzz-%)

fuzzers:
	@$(MAKE) -s BUILD=$(FUZZ_BUILD) CC=clang CFLAGS='-O1 -g $(SANITIZERS) -fsanitize=fuzzer-no-link' \
		$(FUZZ_TARGETS:%=$(FUZZ_BUILD)/fuzzers/%)

$(BUILD)/fuzzers/%: $(BUILD)/tests/fuzz/%.o $(INTERNAL)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LIBS) -o $@

fuzz-corpus: $(LCDPACK)
	@$(PYTHON) tests/fuzz/seeds.py $(LCDPACK) $(FUZZ_BUILD)/corpus

# In an empty folder and with no standard input, since a manifest can name files.
fuzz-%: fuzzers fuzz-corpus
	@mkdir -p $(FUZZ_BUILD)/run/empty
	@cd $(FUZZ_BUILD)/run/empty && ../../fuzzers/$* $(FUZZ_LIMIT) -max_len=4096 -timeout=60 \
		-rss_limit_mb=4096 -artifact_prefix=../../$*- ../../corpus/$* </dev/null 2>../../$*.log || \
		{ tail -n 40 ../../$*.log; exit 1; }
	@echo "fuzz $*: $$(grep '^Done' $(FUZZ_BUILD)/$*.log)"
