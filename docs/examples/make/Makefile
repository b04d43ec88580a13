# Firmware for an ST7576 on two boards: `make build/avr.elf` or `make build/microbit.elf`.
LCDPACK ?= lcdpack
CFLAGS = -std=c99 -Os -Wall -Wextra -Werror -Ibuild -ffunction-sections -fdata-sections -Wl,--gc-sections
SOURCES = main.c board.h build/assets.c build/glass.h build/lcdpack_rt.c

all: build/avr.elf build/microbit.elf

build/avr.elf: board_avr.c $(SOURCES)
	avr-gcc -mmcu=atmega328p -DF_CPU=16000000 $(CFLAGS) $(filter %.c,$^) -o $@

build/microbit.elf: board_microbit.c microbit.ld $(SOURCES)
	arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -nostartfiles -T microbit.ld $(CFLAGS) $(filter %.c,$^) -o $@

# The stamp lets assets.c keep its time, and so spare the compiler, when its content is the same.
build/assets.c: build/assets.stamp ;
build/assets.stamp: $(if $(and $(wildcard build/assets.c),$(wildcard build/assets.h)),,missing)
	$(LCDPACK) build --depfile build/assets.d --stamp $@
-include build/assets.d
.PHONY: all missing

build/lcdpack_rt.c:
	$(LCDPACK) runtime build

build/glass.h: | build/lcdpack_rt.c
	$(LCDPACK) panels st7576 --name glass -o $@
