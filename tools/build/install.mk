PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
ZSHDIR ?= $(DATADIR)/zsh/site-functions
# Not under LIBDIR: when cross-compiling, CMake does not search this machine's multiarch folder.
CMAKEDIR ?= $(DATADIR)/cmake/lcdpack

MAJOR := $(firstword $(subst ., ,$(VERSION)))
# Raised whenever a public struct changes size, since the library copies callers' structs.
SONAME := liblcdpack.so.4
SHARED := $(BUILD)/lib/$(SONAME)
STATIC := $(BUILD)/lib/liblcdpack.a
PUBLIC_HEADERS := $(wildcard lib/include/lcdpack/*.h)

.PHONY: libraries install uninstall dist deb manual pictures

# These need an ELF linker; elsewhere the programs are built alone.
ifeq ($(filter Darwin Windows,$(SYSTEM)),)
all: libraries
endif
libraries: $(SHARED) $(STATIC)

$(SHARED): $(LIB_OBJECTS) tools/build/exports.map
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME),--version-script=tools/build/exports.map \
		$(LIB_OBJECTS) $(LIBS) -o $@
	@ln -sf $(SONAME) $(@D)/liblcdpack.so

# As one object, so that its internal names can be made local and never clash with a program's.
$(STATIC): $(LIB_OBJECTS)
	@$(CC) -r -nostdlib $^ -o $(@D)/lcdpack.o
	@$(OBJCOPY) --wildcard --keep-global-symbol='lcdp_*' $(@D)/lcdpack.o
	@rm -f $@
	@$(AR) qcs $@ $(@D)/lcdpack.o

# $(call put,MODE,FILE,PATH)
put = mkdir -p "$$(dirname "$(DESTDIR)$3")" && install -m $1 $2 "$(DESTDIR)$3"
fill_in = sed -e 's|@VERSION@|$(VERSION)|;s|@MAJOR@|$(MAJOR)|;s|@LIBS@|$(strip $(LIBS))|;s|@BINDIR@|$(BINDIR)|' \
	-e 's|@SONAME@|$(SONAME)|;s|@LIBDIR@|$(LIBDIR)|;s|@INCLUDEDIR@|$(INCLUDEDIR)|' tools/build/$1.in > "$(DESTDIR)$2/$1"

install: all
	$(call put,755,$(LCDPACK),$(BINDIR)/lcdpack$(EXE))
	test ! -e $(LCDPACK_EDIT) || { $(call put,755,$(LCDPACK_EDIT),$(BINDIR)/lcdpack-edit$(EXE)); }
	$(call put,644,docs/lcdpack.1,$(DATADIR)/man/man1/lcdpack.1)
	$(call put,644,tools/build/completion.bash,$(DATADIR)/bash-completion/completions/lcdpack)
	$(call put,644,tools/build/completion.zsh,$(ZSHDIR)/_lcdpack)
	mkdir -p "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(CMAKEDIR)"
	$(call fill_in,lcdpack-config.cmake,$(CMAKEDIR))
	$(call fill_in,lcdpack-config-version.cmake,$(CMAKEDIR))
	$(call put,644,tools/cmake/lcdpack-assets.cmake,$(CMAKEDIR)/lcdpack-assets.cmake)
ifeq ($(filter Darwin Windows,$(SYSTEM)),)
	$(call fill_in,lcdpack.pc,$(LIBDIR)/pkgconfig)
	mkdir -p "$(DESTDIR)$(INCLUDEDIR)/lcdpack"
	install -m 644 $(PUBLIC_HEADERS) "$(DESTDIR)$(INCLUDEDIR)/lcdpack"
	install -m 644 $(STATIC) $(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/liblcdpack.so"
endif

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/lcdpack$(EXE)" "$(DESTDIR)$(BINDIR)/lcdpack-edit$(EXE)" "$(DESTDIR)$(ZSHDIR)/_lcdpack" \
		"$(DESTDIR)$(DATADIR)/man/man1/lcdpack.1" "$(DESTDIR)$(DATADIR)/bash-completion/completions/lcdpack" \
		"$(DESTDIR)$(LIBDIR)"/liblcdpack.* "$(DESTDIR)$(LIBDIR)/pkgconfig/lcdpack.pc"
	rm -rf "$(DESTDIR)$(INCLUDEDIR)/lcdpack" "$(DESTDIR)$(CMAKEDIR)"

dist:
	@mkdir -p $(BUILD)
	git archive --prefix=lcdpack-$(VERSION)/ -o $(BUILD)/lcdpack-$(VERSION).tar.gz HEAD

deb: all
	@rm -rf $(BUILD)/deb
	@umask 022 && $(MAKE) -s install DESTDIR=$(abspath $(BUILD))/deb/debian/lcdpack PREFIX=/usr \
		LIBDIR=/usr/lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH) ZSHDIR=/usr/share/zsh/vendor-completions
	@tools/build/deb.sh $(BUILD)/deb $(VERSION)

manual: $(LCDPACK)
	tools/build/manual.sh $(LCDPACK) > docs/lcdpack.1

pictures: $(LCDPACK)
	tools/build/pictures.sh $(LCDPACK)
