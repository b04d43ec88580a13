# Both build with mingw-w64. The first has the libraries' Linux headers, and so does not link.
MINGW := x86_64-w64-mingw32
WINDOWS := $(abspath $(BUILD))/variants/windows
FOR_WINDOWS = SYSTEM=Windows CC=$(MINGW)-gcc AR=$(MINGW)-ar WINDRES=$(MINGW)-windres WEBP=yes

.PHONY: objects lint-windows test-windows

objects: $(LIB_OBJECTS) $(CLI_OBJECTS) $(EDITOR_OBJECTS) $(BUILD)/tools/cli/main.o

lint-windows:
	@mkdir -p $(WINDOWS)-lint/include
	@for header in png.h pngconf.h pnglibconf.h jpeglib.h jerror.h jmorecfg.h '*/jconfig.h' utf8proc.h yaml.h microhttpd.h webp minizip; do \
		ln -sf /usr/include/$$header $(WINDOWS)-lint/include; done
	@$(MAKE) -s $(FOR_WINDOWS) BUILD=$(WINDOWS)-lint CFLAGS=-Werror \
		package_flags='-isystem $(WINDOWS)-lint/include -isystem /usr/include/freetype2' objects >/dev/null

test-windows: all $(WINDOWS)/libraries/done
	@PKG_CONFIG_LIBDIR=$(WINDOWS)/libraries/lib/pkgconfig:/usr/$(MINGW)/lib/pkgconfig $(MAKE) -s $(FOR_WINDOWS) \
		BUILD=$(WINDOWS) LDFLAGS=-static CPPFLAGS="-DUTF8PROC_STATIC -DYAML_DECLARE_STATIC" all >/dev/null
	@WINEPREFIX=$(WINDOWS)/wine WINEDEBUG=-all LC_ALL=C.UTF-8 sh -c 'wineboot >/dev/null 2>&1; wineserver -k; wineserver -w; \
		wineserver -p >/dev/null 2>&1; wineboot >/dev/null 2>&1; \
		LCDPACK_WINDOWS=$(WINDOWS)/bin/lcdpack.exe $(PYTEST) tests/cli tests/compat tests/windows; \
		status=$$?; wineserver -k; exit $$status'
