#!/bin/sh
# deb.sh FOLDER VERSION packs what is installed in FOLDER/debian/lcdpack, into FOLDER's parent.
set -eu
umask 022
root=debian/lcdpack
mkdir -p "$1/$root/DEBIAN" "$1/$root/usr/share/doc/lcdpack"
cp LICENSE "$1/$root/usr/share/doc/lcdpack/copyright"
cp -R README.md docs "$1/$root/usr/share/doc/lcdpack"
cd "$1"
strip --strip-unneeded $root/usr/bin/* $root/usr/lib/*/liblcdpack.so.*
strip --strip-debug $root/usr/lib/*/liblcdpack.a
gzip -9n $root/usr/share/man/man1/lcdpack.1

touch debian/control
depends=$(dpkg-shlibdeps -O $root/usr/bin/* $root/usr/lib/*/liblcdpack.so.*)
echo "activate-noawait ldconfig" >$root/DEBIAN/triggers
cat >$root/DEBIAN/control <<END
Package: lcdpack
Version: $2
Architecture: $(dpkg --print-architecture)
Maintainer: The lcdpack authors
Section: embedded
Priority: optional
Installed-Size: $(du -sk $root/usr | cut -f1)
Depends: ${depends#shlibs:Depends=}
Recommends: libfribidi0, libharfbuzz0b, librsvg2-2
Description: asset toolchain for Sitronix LCD controllers
 Packs pictures, fonts and glyphs for the ST7576, ST7598, ST7624, ST7628 and
 ST7032, checks command streams on virtual panels, and uploads to real ones.
END
package=$(cd .. && pwd)/lcdpack_$2_$(dpkg --print-architecture).deb
dpkg-deb --root-owner-group --build $root "$package" >/dev/null
echo "$package"
