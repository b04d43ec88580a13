# `make` builds the player for an ATmega328P, wired as in ../make/board_avr.c.
LCDPACK ?= lcdpack
FLAGS = -std=c99 -Os -Wall -Wextra -Werror -Ibuild -ffunction-sections -fdata-sections -Wl,--gc-sections

build/avr.elf: player.c ../make/board_avr.c build/assets.c build/lcdpack_rt.c
	avr-gcc -mmcu=atmega328p -DF_CPU=16000000 $(FLAGS) $^ -o $@

build/assets.c: lcdpack.ini symbols.glyphs
	$(LCDPACK) panels aqm1602xa --set bus=spi --name glass -o build/glass.h
	$(LCDPACK) build

build/lcdpack_rt.c:
	$(LCDPACK) runtime build
