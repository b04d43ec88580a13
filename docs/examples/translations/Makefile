# A screen in German, Russian, Japanese and Arabic, for an ATmega328P and the ST7576.
# build/report.html shows all the strings, for proofreading.
LCDPACK ?= lcdpack
FLAGS = -std=c99 -Os -Wall -Wextra -Werror -Ibuild -ffunction-sections -fdata-sections -Wl,--gc-sections

build/avr.elf: main.c ../make/board_avr.c build/assets.c build/lcdpack_rt.c
	avr-gcc -mmcu=atmega328p -DF_CPU=16000000 $(FLAGS) $^ -o $@

build/assets.c: lcdpack.ini strings.csv
	$(LCDPACK) panels st7576 --name glass -o build/glass.h
	$(LCDPACK) build

build/lcdpack_rt.c:
	$(LCDPACK) runtime build
