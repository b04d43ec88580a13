# Debian's own Python has the python3-* packages, which another one on the PATH may lack.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
PYTEST_FLAGS ?= -n auto
PYTEST = LCDPACK_BUILD=$(abspath $(BUILD)) $(PYTHON) -B -m pytest -q -c tests/pytest.ini $(PYTEST_FLAGS)
SANITIZERS := -DLCDPI_CHECKED -fsanitize=address,undefined -fno-sanitize-recover=all

UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*/test_*.c))
PRELOADS := $(patsubst %.c,$(BUILD)/%.so,$(wildcard tests/cli/*.c))
FAKE_BOARD := $(BUILD)/tests/board/fake_board

.PHONY: test test-unit test-cli test-sanitized test-firmware test-editor test-package coverage coverage-report size conformance bench

ifdef COVER
test: | $(AFTER_DEPS)
	@mkdir -p $(COVERAGE) && find $(COVERAGE) -name '*.gcda' -delete
	@$(MAKE) -s BUILD=$(COVERAGE) CFLAGS='-O1 --coverage' COVER= test
else
test: test-unit test-cli
endif

# Each prints when it has ended, since they run side by side.
test-unit: $(UNIT_TESTS:%=%.run)
%.run: %
	@$< >$<.log 2>&1 && echo "$(notdir $<): $$(tail -n 1 $<.log)" || { cat $<.log; exit 1; }

test-cli: all $(FAKE_BOARD) $(if $(filter Linux,$(SYSTEM)),$(PRELOADS))
	@$(PYTEST) tests/cli tests/compat

# GCC warns of conversions that only UBSan's checks have made. Linked like this, a program starts in two thirds of the time.
test-sanitized:
	@$(MAKE) -s BUILD=$(BUILD)/variants/sanitized WARNINGS='-Wall -Wextra' CFLAGS='-O1 -g1 $(SANITIZERS)' \
		LDFLAGS='-static-libasan -static-libubsan -no-pie' test

# These parts have to keep 95% of their lines under test.
COVERED := lib/core/ lib/chips/ lib/serial/ 'formats/ini_edit.c|tools/editor/(arrange|draft|dropped|outline|project).c'
COVERAGE := $(BUILD)/variants/coverage
# `make test COVER=yes` is the same run as `make test`, and leaves the counts for `make coverage-report`.
coverage:
	@$(MAKE) -s test COVER=yes
	@$(MAKE) -s coverage-report

coverage-report:
	@gcovr -r . $(COVERAGE) -f lib/ -f formats/ -f tools/ --gcov-ignore-parse-errors -j $$(nproc) \
		--json $(COVERAGE)/all.json --txt $(COVERAGE)/lines.txt
	@for part in $(COVERED); do printf '%s ' "$$part"; \
		gcovr -a $(COVERAGE)/all.json -f "$$part" --fail-under-line 95 -s >$(COVERAGE)/part.txt || failed=1; \
		grep ^lines $(COVERAGE)/part.txt; done; \
		echo "The lines that no test runs are in $(COVERAGE)/lines.txt"; exit $${failed:-0}

test-firmware test-package: test-%: all $(PRELOADS)
	@$(PYTEST) tests/$*

size: $(RUNTIME)
	@tests/firmware/size.sh $(BUILD)/runtime

conformance: all
	@test -d "$(LCDPACK_TESTDATA)" || { echo "Give LCDPACK_TESTDATA=DIR; see docs/architecture.md"; exit 2; }
	@LCDPACK_TESTDATA="$(abspath $(LCDPACK_TESTDATA))" $(PYTEST) tests/conformance

BENCH_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/bench/*.c))
$(BENCH_PROGRAMS) $(FAKE_BOARD): %: %.o $(INTERNAL)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

bench: all $(BENCH_PROGRAMS)
	@PYTHONPATH=tests/firmware $(PYTHON) -B tests/bench/bench.py $(BUILD) $(LCDPACK_TESTDATA)

NODE_MODULES := tests/editor/node_modules/.package-lock.json
$(NODE_MODULES): tests/editor/package-lock.json
	cd tests/editor && npm ci --no-audit --no-fund

test-firmware: $(NODE_MODULES)

# If the browser dies, the tests would wait for it for ever.
test-editor: all $(PRELOADS) $(NODE_MODULES)
	@LCDPACK_BUILD=$(abspath $(BUILD)) timeout 400 node --test --test-concurrency=$(CORES) --test-reporter=spec tests/editor/*.test.js

# The package is installed outside the checkout, as a user would have it.
.PHONY: test-web test-web-page test-web-npm
test-web: test-web-page test-web-npm
test-web-page: all web $(FAKE_BOARD) $(NODE_MODULES)
	@LCDPACK_BUILD=$(abspath $(BUILD)) timeout 400 node --test --test-concurrency=$(CORES) --test-reporter=spec tests/web/*.test.js

test-web-npm: all web $(PRELOADS)
	@folder=$$(mktemp -d) && npm install --silent --offline --no-audit --prefix $$folder $(abspath $(BUILD))/web/lcdpack-$(VERSION).tgz && \
		LCDPACK_NPM=$$folder/node_modules/.bin/lcdpack $(PYTEST) tests/web tests/cli; status=$$?; rm -r $$folder; exit $$status

$(BUILD)/tests/unit/%.o: COMPILE += -iquote tests/unit $(shell $(PKG_CONFIG) --cflags cmocka)
$(BUILD)/tests/unit/job/test_memory: WRAPS := -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free
$(UNIT_TESTS): %: %.o $(BUILD)/tests/unit/support.o $(INTERNAL)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) $(WRAPS) $$($(PKG_CONFIG) --libs cmocka) -o $@

# Without CFLAGS: a sanitizer's runtime cannot be preloaded after the program's own.
$(BUILD)/tests/cli/%.so: tests/cli/%.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@$(CC) -std=c11 -O1 $(WARNINGS) -shared -fPIC $< -o $@

include tests/fuzz/fuzz.mk
include tests/lint.mk
include tests/windows/windows.mk
