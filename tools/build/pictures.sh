#!/bin/sh
# pictures.sh LCDPACK draws the manual's pictures anew. It needs ImageMagick.
set -eu
lcdpack=$(realpath "$1")
to=$(realpath docs/pictures)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
cd "$work"

labelled() {
    label=$1 && file=$2 && shift 2
    "$lcdpack" "$@" -o "$file"
    "$lcdpack" text "$label" -p st7598 -o label.png
    convert "$file" \( label.png -trim -bordercolor white -border 0x4 \) -append -border 6 "$file"
}

labelled 'ST7576: mono' 1.png image "$to/sample.png" -p st7576 --fit cover --zoom 3
labelled 'ST7628: rgb332, fitted LUT' 2.png image "$to/sample.png" -p st7628 -f rgb332 --lut fit --dither best --zoom 3
labelled 'ST7624: rgb565' 3.png image "$to/sample.png" -p st7624 --fit cover --zoom 2
labelled 'ST7598: text' 4.png text 'lcdpack' '344 x 88 dots' -p st7598 --font 5x16 --size 32 \
    --align center --at 0,10 --zoom 2
labelled 'ST7032: ROM and CGRAM' 5.png text '23.5°C ♥' 'Größe ガ' -p aqm0802a --zoom 3
convert \( 1.png 2.png 3.png +append \) \( 4.png 5.png +append \) -append -strip "$to/panels.png"

labelled 'ROM and CGRAM' 1.png text '23.5°C ♥' 'Größe ガ' -p aqm1602xa --zoom 4
labelled 'Cyrillic and Greek' 2.png text 'Температура' 'Ωμέγα' -p aqm1602xa --zoom 4
labelled 'text --double-height' 3.png text 'Double height' -p st7032 --double-height --zoom 4
labelled 'text --font 5x16' 4.png text 'Tall' -p st7032 --font 5x16 --zoom 4
labelled 'text --font big-digits' 5.png text 2048 -p st7032 --font big-digits --zoom 4
labelled 'icons antenna lock battery-frame' 6.png icons antenna lock battery-frame -p sb1602b --zoom 4
for name in battery signal arrows bars levels; do
    labelled "glyphs $name" "7$name.png" glyphs $name -p aqm0802a --set lines=1 --zoom 4
done
convert \( 1.png 2.png +append \) \( 3.png 4.png +append \) \( 5.png 6.png +append \) \
    \( 7b*.png 7s*.png 7l*.png +append \) 7a*.png -append -strip "$to/st7032.png"

"$lcdpack" font 5x8 --range all -o 1.png --zoom 2
"$lcdpack" font 5x16 --range all -o 2.png --zoom 2
convert 1.png 2.png -append -strip "$to/fonts.png"

"$lcdpack" image "$to/sample.png" -p st7628 --compare -o 1.png
convert 1.png -scale 200% -strip "$to/compare.png"

for look in photo art plain; do
    labelled "$look" "look-$look.png" image "$to/../examples/art/logo.png" -p st7576 --size 64x64 --set width=64 --look $look --zoom 3
done
convert look-photo.png look-art.png look-plain.png +append -strip "$to/looks.png"

cp -r "$to/../examples" .
"$lcdpack" strings examples/translations/strings.csv -p st7576 --font /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf \
    --font /usr/share/fonts/X11/misc/12x13ja.pcf.gz --size 12 --width 98 --range digits --zoom 2 -o "$to/translations.png"
for run in st7576:0 st7628:1 st7576:2; do
    rm -rf examples/thermostat/build
    make -s -C examples/thermostat LCDPACK="$lcdpack" PANEL="${run%:*}" LANGUAGE="${run#*:}" \
        OUTPUT="--zoom 3 -o $work/thermostat${run#*:}.png"
done
convert thermostat?.png -bordercolor white -border 6 -gravity center +append -strip "$to/thermostat.png"
