#compdef lcdpack
# The words come from lcdpack's own tables, so they are never out of date.
compadd -- $($words[1] --complete "${(@)words[2,CURRENT]}") || _files
