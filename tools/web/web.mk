# `make web`, and the libraries that it and `make test-windows` build from Debian's sources.
SOURCES := $(abspath $(BUILD))/variants/sources
WEB := $(abspath $(BUILD))/variants/web
WEB_MODULES := tools/web/node_modules/.package-lock.json
# Debian's emscripten looks for Debian's modules, which another Node.js does not know of.
EMSCRIPTEN = export NODE_PATH=/usr/share/nodejs; WASM_COMPILE=$$(tools/web/cc.sh --command $(SOURCES))

.PHONY: web web-programs

$(SOURCES)/done: tools/build/sources.sh
	rm -rf $(@D) && sh $< $(@D) && touch $@

$(abspath $(BUILD))/variants/%/libraries/done: tools/build/libraries.sh $(SOURCES)/done
	rm -rf $(@D) && $(if $(filter web,$*),$(EMSCRIPTEN)) sh $< $* $(SOURCES) $(@D) && touch $@

$(WEB_MODULES): tools/web/package-lock.json
	cd tools/web && npm ci --no-audit --no-fund --ignore-scripts

web: $(WEB)/libraries/done $(WEB_MODULES)
	@$(EMSCRIPTEN) PKG_CONFIG_LIBDIR=$(WEB)/libraries/lib/pkgconfig $(MAKE) -s SYSTEM=Web BUILD=$(WEB) CC=tools/web/cc.sh AR=emar \
		WEBP=yes CFLAGS=-O2 LIBRARY_SOURCES=$(SOURCES) web-programs
	@node tools/web/assemble.js $(VERSION) $(WEB) $(SOURCES) $(BUILD)/web
	@cd $(BUILD)/web && npm pack --silent ./package
	@if grep LACKS $(SOURCES)/VERSIONS; then \
		echo "Warning: the sources above were the newest that were served. Before you publish, see docs/web.md."; fi

ifeq ($(SYSTEM),Web)
WEB_LINK = $(CC) $(CFLAGS) $(filter %.o %.a,$^) $(package_libs) -lbrotlidec -lharfbuzz -lfribidi --js-library $(BUILD)/host.js \
	-sMODULARIZE -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0 -o $@

web-programs: $(BUILD)/cli.js $(BUILD)/editor.js

$(BUILD)/cli.js: $(patsubst %,$(BUILD)/%.o,tools/cli/main lib/system/web/node_files) $(CLI_OBJECTS) $(INTERNAL) $(BUILD)/host.js
	$(WEB_LINK) -sENVIRONMENT=node -sFILESYSTEM=0 -sEXIT_RUNTIME -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0 \
		-sEXPORTED_RUNTIME_METHODS=callMain,ENV,UTF8ToString,stringToUTF8

# Only the calls that lead to the serial port can sleep, which keeps all the rest fast. Two of them go through a pointer.
$(BUILD)/editor.js: $(patsubst %,$(BUILD)/%.o,tools/web/editor lib/system/posix/files) \
		$(filter-out %/main.o %/server.o %/page.o,$(EDITOR_OBJECTS)) $(INTERNAL) $(BUILD)/host.js
	$(WEB_LINK) -sENVIRONMENT=worker -sEXPORTED_FUNCTIONS=_malloc,_free -sEXPORTED_RUNTIME_METHODS=ccall,FS,UTF8ToString,stringToUTF8 \
		-sASYNCIFY -sASYNCIFY_IGNORE_INDIRECT -sASYNCIFY_ADD=lcdp_stream_put,web_answer -sASYNCIFY_STACK_SIZE=65536

# The linker only has to know of these; library.js puts the real ones in their place.
$(BUILD)/host.js: lib/system/web/host.h
	grep -o 'host_[a-z_]*(' $< | sed 's/\(.*\)(/mergeInto(LibraryManager.library, {\1: function() {}});/' >$@

$(BUILD)/lib/system/web/libraries.o: $(BUILD)/generated/include/linked_functions.h
$(BUILD)/lib/system/web/libraries.o: COMPILE += -DDONT_HAVE_FRIBIDI_CONFIG_H \
	-isystem $(LIBRARY_SOURCES)/harfbuzz/src -isystem $(LIBRARY_SOURCES)/fribidi/lib
endif

$(BUILD)/generated/include/linked_functions.h: lib/font/harfbuzz.c lib/font/bidi.c
	@mkdir -p $(@D)
	@grep -hoE '"(hb|fribidi)_[a-z0-9_]+"' $^ | sed 's/"\(.*\)"/LINKED(\1)/' >$@
