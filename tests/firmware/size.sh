#!/bin/sh
# size.sh RUNTIME_FOLDER prints the runtime's cost, and fails above its budgets, which
# leave a tenth of margin.
set -eu
runtime=$1

measure() {
    arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -std=c99 -ffunction-sections -fdata-sections \
        -nostartfiles -Wl,--gc-sections,--entry=main "-D$1" "-I$runtime" \
        -Wl,--defsym=board_wait=1,--defsym=board_set_pin=1,--defsym=board_write=1 \
        -Wl,--defsym=stream_asset=0,--defsym=font_asset=0 \
        tests/firmware/sized.c "$runtime/lcdpack_rt.c" -o "$runtime/$1.elf"
    arm-none-eabi-size "$runtime/$1.elf" | awk -v what="$3" -v budget="$2" 'NR == 2 {
        printf "%s: %d bytes of code (budget %d), %d of static RAM\n", what, $1, budget, $2 + $3
        exit $1 > budget || $2 + $3 > 0 }'
}

measure PICTURE 790 'start-up and a picture'
measure TEXT=lcdp_font_open_plain_mono 4200 'start-up and plain text'
measure TEXT=lcdp_font_open_compressed_mono 4700 'start-up and compressed text'

for flags in -Os '-Os -flto'; do
    for variant in CODES SCREEN; do
        # shellcheck disable=SC2086
        avr-gcc -mmcu=atmega328p $flags -std=c99 -ffunction-sections -fdata-sections -D$variant "-I$runtime" \
            -Wl,--gc-sections,--defsym=out=0x800100,--defsym=panel=0x800100,--defsym=asset=0x800100 \
            tests/firmware/sized_screen.c "$runtime/lcdpack_rt.c" -o "$runtime/$variant.elf"
    done
    avr-size "$runtime/CODES.elf" "$runtime/SCREEN.elf" | awk -v flags="$flags" '
        NR == 2 { code = $1; ram = $2 + $3 }
        NR == 3 { printf "UTF-8 on the ST7032, AVR %s: %d bytes of code (budget 3100), %d of RAM\n", flags, $1 - code, $2 + $3 - ram
                  exit $1 - code > 3100 || $2 + $3 - ram > 200 }'
done
