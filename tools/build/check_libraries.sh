#!/bin/sh
# check_libraries.sh STB_INCLUDE PACKAGE... names the libraries that are missing.
set -eu
missing=
[ "$1" = unused ] || [ -f "$1/stb_image.h" ] || missing=" stb_image.h (give its folder as STB_INCLUDE=DIR)"
shift
if command -v "$PKG_CONFIG" >/dev/null; then
    for package; do
        "$PKG_CONFIG" --exists "$package" || missing="$missing $package"
    done
else
    missing="$missing $PKG_CONFIG"
fi
[ -z "$missing" ] && exit 0
echo "lcdpack cannot be built without:$missing. \"make deps\" installs or lists the packages." >&2
exit 1
