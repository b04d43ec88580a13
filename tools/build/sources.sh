#!/bin/sh
# sources.sh FOLDER unpacks the newest Debian source of each library that is built for Windows or the web.
# LCDPACK_SOURCES may name a file of deb-src lines, to take them from elsewhere than this system's archives.
# FOLDER/VERSIONS says what was taken, and where Debian has a newer version whose source was not served.
set -eu
mkdir -p "$1/apt/parts" "$1/apt/lists/partial" "$1/apt/cache"
cd "$1"
here=$PWD

# A private list, so that nothing in /etc changes.
if [ -n "${LCDPACK_SOURCES:-}" ]; then
    cp "$LCDPACK_SOURCES" apt/sources.list
else
    # shellcheck disable=SC2016 # apt expands these
    apt-get indextargets --format '$(REPO_URI) $(RELEASE)' 'Origin: Debian' 'Component: main' |
        sort -u | sed 's/.*/deb-src & main/' >apt/sources.list
fi
private() {
    tool=$1 && shift
    "$tool" -qq -o Dir::Etc::SourceList="$here/apt/${list:-sources}.list" -o Dir::Etc::SourceParts="$here/apt/parts" \
        -o Dir::State::Lists="$here/apt/lists" -o Dir::Cache="$here/apt/cache" -o APT::Sandbox::User="$(id -un)" "$@"
}
private apt-get update || echo "Some archives serve no source; going on with the others." >&2

# An archive may list what it does not serve, so each is asked on its own.
(cd apt && grep '^deb-src' sources.list | split -l 1 --additional-suffix=.list - archive)
offers() {
    for file in apt/archive*.list; do
        list=$(basename "$file" .list)
        private apt-cache showsrc --only-source "$1" 2>/dev/null | sed -n "s/^Version: \(.*\)/\1=$list/p"
    done | sort -t = -k 1,1rV
}

newest_served() {
    for offer in $(offers "$1"); do
        mkdir "apt/$1"
        if (cd "apt/$1" && list=${offer#*=} && private apt-get source "$1=${offer%=*}" >/dev/null 2>&1); then
            mv "apt/$1"/*/ "$1" && echo "${offer%=*}" && return
        fi
        rm -r "apt/$1"
    done
    echo "The source of $1 is not served. Give LCDPACK_SOURCES a file of deb-src lines that has it." >&2
    return 1
}

: >VERSIONS
for pair in zlib:zlib1g brotli:libbrotli1 freetype:libfreetype6 libjpeg-turbo:libjpeg62-turbo utf8proc:libutf8proc2 libyaml:libyaml-0-2 \
    libpng1.6:libpng16-16 libwebp:libwebp7 harfbuzz:libharfbuzz0b fribidi:libfribidi0 libmicrohttpd:libmicrohttpd12; do
    name=${pair%:*}
    taken=$(newest_served "$name")
    newest=$(apt-cache policy "${pair#*:}" | sed -n 's/.*Candidate: \([0-9].*\)/\1/p' | sed 's/+b[0-9]*$//')
    if dpkg --compare-versions "$taken" lt "$newest"; then
        echo "$name $taken, which LACKS THE UPDATES in Debian's $newest" | tee -a VERSIONS >&2
    else
        echo "$name $taken" >>VERSIONS
    fi
done
