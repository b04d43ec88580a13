#!/bin/sh
# layers.sh OBJECT... fails if an include points the wrong way, or if objects call in a circle.
set -eu
grep -r --exclude-dir=node_modules --include='*.[ch]' '^#include "' lib formats tools | awk -F '[:"]' '
    function layer(path,    count, order, i) {
        # Options are read from a job, and a job asks for its options: the two are one layer.
        sub(/^tools\/options\//, "tools/job/", path)
        count = split("tools/web/ tools/editor/ tools/cli/ tools/commands/ tools/upload/ tools/job/ formats/ lib/linux/ lib/serial/ " \
                      "lib/capture/ lib/sim/ lib/characters/ lib/font/ lib/image/ lib/host/ lib/system/ lib/chips/ lib/core/ " \
                      "lib/include/", order, " ")
        for (i = 1; i <= count; i++)
            if (index(path, order[i]) == 1)
                return i
        return 0
    }
    $3 ~ /\// && layer($3 ~ /^(tools|formats)\// ? $3 : "lib/" $3) < layer($1) {
        print $1 " includes " $3 ", which lies above it"
        failed = 1
    }
    END { exit failed }'

nm -A "$@" | awk -F '[: ]+' '
    $(NF - 1) == "T" { home[$NF] = $1 }
    $(NF - 1) == "U" { calls[$1 " " $NF] }
    END {
        for (call in calls) {
            split(call, part, " ")
            if (part[2] in home)
                print part[1], home[part[2]]
        }
    }' | tsort >/dev/null
