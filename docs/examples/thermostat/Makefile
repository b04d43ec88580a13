# `make` shows the thermostat on a virtual panel, and `make build/avr.elf` is for an ATmega328P.
# PANEL is st7576 or st7628, and LANGUAGE 0, 1 or 2; remove build before changing the panel.
LCDPACK ?= lcdpack
PANEL ?= st7576
LANGUAGE = 0
FLAGS = -std=c99 -Os -Wall -Wextra -Werror -Ibuild -ffunction-sections -fdata-sections -Wl,--gc-sections
SOURCES = screen.c screen.h build/assets.c build/lcdpack_rt.c

.PHONY: show
show: build/host
	build/host $(LANGUAGE) > build/run.lcs
	$(LCDPACK) sim build/run.lcs -p $(PANEL) $(OUTPUT)

build/host: main_host.c $(SOURCES)
	$(CC) $(FLAGS) $(filter %.c,$^) -o $@

build/avr.elf: main_board.c ../make/board_avr.c $(SOURCES)
	avr-gcc -mmcu=atmega328p -DF_CPU=16000000 $(FLAGS) $(filter %.c,$^) -o $@

build/assets.c: lcdpack.ini screen.c $(wildcard icons/*)
	$(LCDPACK) panels $(PANEL) --name glass -o build/glass.h -o build/panel.ini
	$(LCDPACK) build

build/lcdpack_rt.c:
	$(LCDPACK) runtime build
