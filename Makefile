# The targets are listed in docs/architecture.md.

BUILD ?= build
CFLAGS ?= -O2 -g
CC_FOR_BUILD ?= cc
PKG_CONFIG ?= pkg-config
OBJCOPY ?= objcopy
WINDRES ?= windres
# Linux, Darwin, Windows, Web or another.
SYSTEM := $(shell uname -s | sed 's/^MINGW.*/Windows/;s/^MSYS.*/Windows/;s/^CLANG.*/Windows/;s/^UCRT.*/Windows/')

CORES := $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
# -j on the command line still wins. These goals must not run beside others.
ifeq ($(MAKELEVEL)$(filter clean format,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(CORES)
endif

VERSION := $(shell sed -n 's/.*define LCDP_VERSION "\(.*\)"/\1/p' lib/include/lcdpack/base.h)
# WEBP=no leaves libwebp out. HarfBuzz and librsvg are loaded when they are needed.
# `make deps` installs libwebp only after this has been read, so it counts as there.
WEBP := $(if $(filter deps,$(MAKECMDGOALS)),yes,$(shell $(PKG_CONFIG) --exists libwebp 2>/dev/null && echo yes))
PACKAGES := libpng libjpeg freetype2 libutf8proc yaml-0.1 minizip zlib $(if $(filter yes,$(WEBP)),libwebp)

# stb_image is one header, which each system keeps in a place of its own. On macOS it is optional.
STB_INCLUDE ?= $(dir $(firstword $(wildcard $(foreach root,/usr /usr/local /opt/homebrew /opt/local $(MINGW_PREFIX), \
	$(root)/include/stb/stb_image.h $(root)/include/stb_image.h))))

# Looked up on first use, so that `make deps all` finds what `deps` has only just installed.
once = $(eval $1 := $$(shell $2))$($1)
package_flags = $(call once,package_flags,$(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null | sed 's/-I/-isystem /g')
package_libs = $(call once,package_libs,$(PKG_CONFIG) --libs $(if $(STATIC_PROGRAM),--static) $(PACKAGES))
LIBS = $(package_libs) -lm -pthread $(SYSTEM_LIBS)

# So is jsmn. It is copied, since a cross-compiler must not see the folder that it is in.
JSMN ?= $(firstword $(wildcard $(foreach root,/usr /usr/local /opt/homebrew $(MINGW_PREFIX),$(root)/include/jsmn.h)))

ifeq ($(SYSTEM),Windows)
EXE := .exe
SYSTEM_SOURCES := $(wildcard lib/system/windows/*.c)
SYSTEM_FLAGS := -D__USE_MINGW_ANSI_STDIO -DPRINTF_KIND=__MINGW_PRINTF_FORMAT -include stdio.h
SYSTEM_LIBS := -lws2_32 -lbcrypt
RESOURCES := $(BUILD)/lib/system/windows/program.res.o
else ifeq ($(SYSTEM),Web)
SYSTEM_SOURCES := lib/system/posix/program.c lib/system/posix/open_files.c lib/system/web/libraries.c lib/system/web/serial.c
SYSTEM_FLAGS := -DPRINTF_KIND=printf
else
SYSTEM_SOURCES := $(wildcard lib/system/posix/*.c)
SYSTEM_FLAGS := -fPIC -D_DARWIN_C_SOURCE -DPRINTF_KIND=printf $(if $(filter Linux,$(SYSTEM)),-fno-semantic-interposition)
SYSTEM_LIBS := $(if $(filter Linux,$(SYSTEM)),-ldl) $(if $(filter Darwin,$(SYSTEM)),-liconv)
endif
ifdef STATIC_PROGRAM
SYSTEM_SOURCES := $(filter-out %/libraries.c,$(SYSTEM_SOURCES)) lib/system/no_libraries.c
endif

WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wvla $(if $(STRICT),-Werror)
INCLUDES = -D_XOPEN_SOURCE=700 $(SYSTEM_FLAGS) -Ilib/include -iquote lib -iquote . $(package_flags) \
	$(addprefix -idirafter ,$(STB_INCLUDE) $(BUILD)/generated/include)
# Without contraction, floating point gives the same bytes on machines with and without FMA.
COMPILE = $(CC) -std=c11 -ffp-contract=off $(WARNINGS) $(INCLUDES) \
	$(CPPFLAGS) $(CFLAGS) -MMD -MP

RUNTIME_HEADERS := $(patsubst %,lib/include/lcdpack/%.h,base pixels stream player panel bus openers text canvas \
	st7576 st7598 st7624 st7628 st7032 screen translations bridge)
RUNTIME_PRIVATE_HEADERS := $(patsubst %,lib/core/%.h,basics bus core turn painter bits font tile sprite canvas lcs packet translations) \
	lib/chips/ratings.h lib/chips/charset.h
# `lcdpack runtime --player` joins the first two of these and one or all of the buses.
PLAYER_PARTS := $(patsubst %,$(BUILD)/player/%,lcdpack_rt.h player.c) $(patsubst %,$(BUILD)/player/bus_%.c,spi spi3 i2c pins)
RUNTIME_SOURCES := $(sort $(wildcard lib/core/*.c lib/chips/*.c))
BUS_SOURCES := $(if $(filter Linux,$(SYSTEM)),$(filter-out %/absent.c,$(wildcard lib/linux/*.c)),lib/linux/absent.c)
LEFT_OUT := formats/pictures/svg$(if $(filter Web,$(SYSTEM)),,_resvg).c \
	formats/pictures/webp$(if $(filter yes,$(WEBP)),_absent).c \
	formats/pictures/stb$(if $(STB_INCLUDE)$(filter-out Darwin,$(SYSTEM)),_absent).c
LIB_SOURCES := $(RUNTIME_SOURCES) $(sort $(BUS_SOURCES) $(SYSTEM_SOURCES) $(filter-out $(LEFT_OUT), \
	$(wildcard lib/host/*.c lib/host/chips/*.c lib/image/*.c lib/font/*.c lib/characters/*.c lib/sim/*.c lib/capture/*.c \
	lib/serial/*.c formats/*.c \
	formats/*/*.c tools/options/*.c tools/job/*.c tools/upload/*.c tools/commands/*.c tools/commands/*/*.c)))
GENERATED := $(patsubst %,$(BUILD)/generated/%.o,tables rom panels sheets runtime player arduino python)
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/%.o) $(GENERATED)
CLI_OBJECTS := $(patsubst %,$(BUILD)/tools/cli/%.o,arguments help terminal) $(RESOURCES)
EDITOR_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tools/editor/*.c)) $(BUILD)/generated/page.o
RUNTIME := $(BUILD)/runtime/lcdpack_rt.c $(BUILD)/runtime/lcdpack_rt.h

LCDPACK := $(BUILD)/bin/lcdpack$(EXE)
LCDPACK_EDIT := $(BUILD)/bin/lcdpack-edit$(EXE)
INTERNAL := $(BUILD)/internal.a

.PHONY: all editor deps libraries-present demo static clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(LCDPACK) editor

# With `deps` among the goals, nothing is compiled before it has finished, even under -j.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))
deps:
	@tools/build/deps.sh build $(if $(filter test,$(MAKECMDGOALS)),test)

libraries-present: | $(AFTER_DEPS)
	@PKG_CONFIG='$(PKG_CONFIG)' sh tools/build/check_libraries.sh '$(if $(filter %/stb.c,$(LEFT_OUT)),unused,$(STB_INCLUDE))' $(PACKAGES)

editor: $(LCDPACK)
	@if $(PKG_CONFIG) --atleast-version=0.9.66 libmicrohttpd; then $(MAKE) --no-print-directory -s $(LCDPACK_EDIT); \
	else echo "libmicrohttpd 0.9.66 or later is missing, so lcdpack-edit is not built"; fi

demo: all
	@mkdir -p $(BUILD)/demo
	$(LCDPACK) image docs/examples/art/logo.png -p st7576 --trim
	$(LCDPACK) image docs/pictures/sample.png -p st7628
	$(LCDPACK) image docs/pictures/sample.png -p st7628 -o $(BUILD)/demo/sample.h -o $(BUILD)/demo/sample.png
	$(CC) -std=c99 -Wall -fsyntax-only -x c $(BUILD)/demo/sample.h

static: | $(AFTER_DEPS)
	@$(MAKE) -s BUILD=$(BUILD)/variants/static STATIC_PROGRAM=yes LDFLAGS='-static -s' $(BUILD)/variants/static/bin/lcdpack
	@mkdir -p $(BUILD)/static
	cp $(BUILD)/variants/static/bin/lcdpack $(BUILD)/static/lcdpack

$(BUILD)/%.o: %.c | libraries-present
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) -c $< -o $@

$(BUILD)/formats/strings/json.o: $(BUILD)/generated/include/copied
$(BUILD)/generated/include/copied: | libraries-present
	@mkdir -p $(@D)
	@$(if $(JSMN),cp $(JSMN) $(@D) && touch $@,echo "jsmn.h is missing, so JSON is not read; on Debian the package is libjsmn-dev" >&2)

$(BUILD)/%.res.o: %.rc %.manifest
	@mkdir -p $(@D)
	@$(WINDRES) -I $(<D) $< $@

# The loops over pixels rely on being vectorised.
$(BUILD)/lib/image/%.o $(BUILD)/formats/pictures/%.o $(BUILD)/lib/core/pixels.o $(BUILD)/lib/font/compress.o: \
	COMPILE += $(if $(filter -O2,$(CFLAGS)),-O3) -fno-math-errno -fno-trapping-math

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c | libraries-present
	@$(COMPILE) -c $< -o $@

$(BUILD)/generated/tables.c: tools/build/tables.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	@$(CC_FOR_BUILD) -std=c11 -O2 $< -lm -o $(@D)/tables
	@$(@D)/tables > $@

$(BUILD)/generated/rom.c: tools/build/rom.sh fonts/5x8.glyphs fonts/st7032-rom.tsv
	@mkdir -p $(@D)
	@sh $^ > $@

$(BUILD)/generated/panels.c: $(sort $(wildcard formats/panels/*.ini))
$(BUILD)/generated/sheets.c: $(sort $(wildcard fonts/*.glyphs))
$(BUILD)/generated/page.c: $(sort $(wildcard tools/editor/page/*))
$(BUILD)/generated/runtime.c: $(RUNTIME)
$(BUILD)/generated/player.c: $(PLAYER_PARTS)
$(BUILD)/generated/python.c: $(sort $(wildcard lib/python/*.py))
$(BUILD)/generated/arduino.c: $(sort $(wildcard lib/arduino/*))
$(patsubst %,$(BUILD)/generated/%.c,panels sheets page runtime player arduino python): tools/build/embed.sh
	@mkdir -p $(@D)
	@sh tools/build/embed.sh embedded_$(basename $(@F)) $(filter-out %.sh,$^) > $@

$(BUILD)/runtime/lcdpack_rt.h: tools/build/amalgamate.sh $(RUNTIME_HEADERS)
	@mkdir -p $(@D)
	@sh $< '' $(RUNTIME_HEADERS) > $@

$(BUILD)/runtime/lcdpack_rt.c: tools/build/amalgamate.sh \
		$(RUNTIME_PRIVATE_HEADERS) $(RUNTIME_SOURCES)
	@mkdir -p $(@D)
	@sh $< '#include "lcdpack_rt.h"' $(filter-out $<,$^) > $@

$(BUILD)/player/lcdpack_rt.h: tools/build/amalgamate.sh $(patsubst %,lib/include/lcdpack/%.h,base stream player bus)
	@mkdir -p $(@D)
	@sh $< '#define LCDPI_PLAYER_ALONE' $(filter-out $<,$^) > $@

$(BUILD)/player/player.c: tools/build/amalgamate.sh $(patsubst %,lib/core/%,basics.h bus.h lcs.h asset.c stream.c player.c bus.c)
	@mkdir -p $(@D)
	@sh $< '#include "lcdpack_rt.h"' $(filter-out $<,$^) > $@

$(BUILD)/player/bus_%.c: lib/core/bus_%.c
	@mkdir -p $(@D)
	@grep -v '^#include' $< > $@

$(INTERNAL): $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(LCDPACK): $(BUILD)/tools/cli/main.o $(CLI_OBJECTS) $(INTERNAL)
	@mkdir -p $(@D)
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/tools/editor/server.o: COMPILE += $(shell $(PKG_CONFIG) --cflags libmicrohttpd)
$(LCDPACK_EDIT): $(EDITOR_OBJECTS) $(CLI_OBJECTS) $(INTERNAL)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) $$($(PKG_CONFIG) --libs libmicrohttpd) $(SYSTEM_LIBS) -o $@

.PHONY: reference
reference:
	@mkdir -p $(BUILD)/reference && VERSION=$(VERSION) REFERENCE=$(BUILD)/reference doxygen docs/Doxyfile
	@! grep '(function)' $(BUILD)/reference/warnings.txt
	@echo "Open $(BUILD)/reference/files.html"

# For clangd and other editors' tools.
.PHONY: compile_commands.json
compile_commands.json: $(BUILD)/generated/include/copied
	@sh tools/build/compile_commands.sh '$(COMPILE) -iquote tests/unit' \
		$(LIB_SOURCES) $(wildcard tools/cli/*.c tools/editor/*.c tests/unit/*.c tests/unit/*/*.c) >$@

clean:
	rm -rf $(BUILD)

-include tools/build/install.mk
-include tools/web/web.mk
-include tests/tests.mk
-include $(shell find $(BUILD) -path $(BUILD)/variants -prune -o -name '*.d' -print 2>/dev/null)
