sources_named = $(shell git ls-files --cached --others --exclude-standard $1 ':!tests/compat/*/files/*' ':!tests/compat/*/sketches/*.h')
AVR_SOURCES := docs/examples/make/board_avr.c tests/firmware/timed.c tests/firmware/on_pins.c
# These include what their own folder's Makefile generates.
EXAMPLE_SOURCES := docs/examples/thermostat/screen.c docs/examples/player/player.c docs/examples/translations/main.c
WINDOWS_SOURCES := $(wildcard lib/system/windows/*.c)
WEB_SOURCES := lib/system/web/libraries.c lib/system/web/serial.c tools/web/editor.c
TIDY_SOURCES = $(filter-out $(AVR_SOURCES) $(WEB_SOURCES) $(WINDOWS_SOURCES) tests/firmware/small.c,$(call sources_named,'*.c' $(EXAMPLE_SOURCES:%=':!%')))
EXAMPLE_ASSETS := $(BUILD)/lint/assets.h
ARDUINO_CORE := /usr/share/arduino/hardware/arduino/avr
NODE_BIN := tests/editor/node_modules/.bin

.PHONY: lint format lint-layers lint-format lint-tidy lint-tidy-others lint-cppcheck lint-scripts lint-page

lint: lint-layers lint-format lint-windows lint-tidy lint-tidy-others lint-cppcheck lint-scripts lint-page

format:
	clang-format -i $(call sources_named,'*.c' '*.h' '*.cpp' '*.ino')

lint-format:
	@clang-format --dry-run --Werror $(call sources_named,'*.c' '*.h' '*.cpp' '*.ino')

lint-layers: $(LIB_OBJECTS)
	@sh tests/layers.sh $(filter $(BUILD)/tools/%,$^)

# The examples include what lcdpack generates for them.
$(EXAMPLE_ASSETS): $(LCDPACK) docs/examples/make/lcdpack.ini
	@$(LCDPACK) build docs/examples/make/lcdpack.ini -o $@
	@$(LCDPACK) panels st7576 --name glass -o $(@D)/glass.h
	@$(LCDPACK) init -p st7576 --name start -o $(@D)/start.h
	@$(LCDPACK) font 5x8 --name asset -o $(@D)/asset.h
	@$(LCDPACK) glyphs --charset --name letters -o $(@D)/letters.h
	@rm -rf $(@D)/docs && mkdir $(@D)/docs && cp -r docs/examples $(@D)/docs
	@for folder in $(dir $(EXAMPLE_SOURCES)); do \
		$(MAKE) -s -C $(@D)/$$folder LCDPACK=$(abspath $(LCDPACK)) build/assets.c build/lcdpack_rt.c || exit; done

# Nearly all of lint's time is the analyser's, so a file is looked at again only when it or a header has changed.
# A release's programs include the files that lie beside them.
# TIDY_STEPS bounds its search in one function: this is its own shallow bound, and 225000 its deep one.
TIDY_STEPS ?= 75000
TIDY_FLAGS = -std=c11 $(INCLUDES) -isystem $(BUILD)/runtime -isystem $(<D)/../files -isystem $(BUILD)/lint -iquote tests/unit
$(BUILD)/lint/%.$(TIDY_STEPS).tidied: %.c .clang-tidy | $(EXAMPLE_ASSETS) $(RUNTIME)
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(TIDY_FLAGS) -fno-caret-diagnostics -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_STEPS)
	@$(CC) $(TIDY_FLAGS) -MM -MP -MT $@ -MF $(@:.tidied=.d) $< && touch $@

lint-tidy: $(EXAMPLE_ASSETS) $(RUNTIME) $(if $(filter lint lint-tidy,$(MAKECMDGOALS)),$(TIDY_SOURCES:%.c=$(BUILD)/lint/%.$(TIDY_STEPS).tidied))
	@for file in $(EXAMPLE_SOURCES); do \
		clang-tidy --quiet $$file -- -isystem $(BUILD)/lint/$${file%/*}/build -fno-caret-diagnostics || exit; done
	@clang-tidy --quiet tests/firmware/small.c -- -DOPEN=lcdp_bus_open_i2c -DIS_I2C=1 -isystem $(BUILD)/runtime -isystem $(BUILD)/lint -fno-caret-diagnostics
	@clang-tidy --quiet $(AVR_SOURCES) -- --target=avr -mmcu=atmega328p -DF_CPU=16000000 -Os \
		-DKIND=LCDP_BUS_SPI -DMONO_TEXT -DWIDTH=8 -DHEIGHT=8 -isystem /usr/lib/avr/include -isystem $(BUILD)/runtime -isystem $(BUILD)/lint -fno-caret-diagnostics

lint-tidy-others: $(LCDPACK) $(BUILD)/generated/include/linked_functions.h
	@clang-tidy --quiet $(WEB_SOURCES) -- --target=wasm32-unknown-emscripten --sysroot=/usr/share/emscripten/cache/sysroot \
		-std=gnu11 -DPRINTF_KIND=printf -Ilib/include -iquote lib -iquote . -isystem $(BUILD)/generated/include \
		-isystem /usr/include/harfbuzz -isystem /usr/include/fribidi -fno-caret-diagnostics
	@clang-tidy --quiet $(WINDOWS_SOURCES) -- --target=x86_64-w64-mingw32 -std=c11 -iquote lib -fno-caret-diagnostics
	@$(LCDPACK) runtime $(BUILD)/lint/arduino --arduino
	@clang-tidy --quiet $(filter-out %/Bridge.ino,$(wildcard lib/arduino/*.cpp lib/arduino/*.ino)) -- -x c++ -std=gnu++11 --target=avr \
		-mmcu=atmega328p -DF_CPU=16000000 -Os -Ilib/arduino -isystem $(BUILD)/lint/arduino/src -isystem $(BUILD)/lint/arduino/examples/Menu -isystem /usr/lib/avr/include \
		$(patsubst %,-isystem $(ARDUINO_CORE)/%,cores/arduino variants/standard libraries/Wire/src libraries/SPI/src) -fno-caret-diagnostics

lint-cppcheck:
	@cppcheck --quiet --error-exitcode=1 --inline-suppr --std=c11 --enable=warning,performance,portability \
		-j $$(nproc) -D__GNUC__ -Ilib/include -Ilib -I. -ilib/arduino -itools/web/node_modules lib formats tools

lint-scripts:
	@shellcheck .ci/run $(call sources_named,'*.sh' '*.bash')
	@$(PYTHON) -B -m flake8
	@$(PYTHON) -B -m mypy --strict --ignore-missing-imports --cache-dir=$(BUILD)/mypy tests/bench/*.py lib/python/*.py tests/firmware/timed.py tests/fuzz/*.py docs/examples/platformio/*.py
	@mandoc -T lint -W error docs/lcdpack.1

lint-page: $(NODE_MODULES) $(WEB_MODULES)
	@$(NODE_BIN)/eslint -c tests/editor/eslint.config.js tools/editor/page tools/web/*.js tests/editor/*.js tests/web/*.js tests/firmware/*.mjs
	@$(NODE_BIN)/tsc -p tests/editor && $(NODE_BIN)/tsc -p tools/web
