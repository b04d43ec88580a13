#include "formats/pasted_bytes.h"

#include "host/words.h"

#include <string.h>

enum { LONGEST_ADVICE = 1500, LONGEST_WORD = 32 };

typedef struct pasted_line {
    buffer bytes;
    bool is_data, has_other_words;
    const char *unit; /* of a delay */
    long time;
} pasted_line;

static void take_word(pasted_line *line, const char *word, bool takes_bare_hex)
{
    uint8_t byte;
    bool is_marked =
        starts_with_word(word, "0x") || (is_digit(*word) && word[strlen(word) - 1] == 'h');
    if (line->unit && is_digit(*word))
        parse_integer(word, &line->time, NULL);
    else if ((is_marked || (takes_bare_hex && strlen(word) == 2)) && parse_hex_byte(word, &byte))
        buffer_printf(&line->bytes, " %02X", byte);
    else
        line->has_other_words = true;
    line->is_data |= strstr(word, "dat") && !line->bytes.size;
    if (strstr(word, "delay") || strstr(word, "sleep"))
        line->unit = strstr(word, "us") || strstr(word, "micro") ? "us" : "ms";
}

static pasted_line read_words(scope *owner, const char *text, bool takes_bare_hex)
{
    pasted_line line = {.bytes = buffer_in(owner)};
    while (!strchr("\n#", *text) && !(*text == '/' && strchr("/*", text[1]))) {
        char word[LONGEST_WORD] = "";
        size_t length = 0;
        for (; is_word_character(*text); text++)
            if (length + 1 < sizeof word)
                word[length++] = lower_case(*text);
        /* An array may be called data whatever it holds. */
        line.is_data &= *text != '=';
        if (length)
            take_word(&line, word, takes_bare_hex);
        else
            text++;
    }
    return line;
}

bool refuse_pasted_bytes(scope *owner, const char *name, const char *text)
{
    buffer advice = buffer_in(owner);
    bool has_bytes = false;
    for (; *text && advice.size < LONGEST_ADVICE;
         text += strcspn(text, "\n") + (strchr(text, '\n') != NULL)) {
        pasted_line line = read_words(owner, text, true);
        if (line.has_other_words)
            line = read_words(owner, text, false);
        has_bytes |= line.bytes.size > 0;
        if (line.bytes.size)
            buffer_printf(&advice, "\n    %s%.300s", line.is_data ? "data" : "cmd",
                          buffer_text(&line.bytes));
        if (line.unit && line.time)
            buffer_printf(&advice, "\n    delay %ld%s", line.time, line.unit);
    }
    if (has_bytes)
        (void)fail_at(owner, in_file(name),
                      "these bytes do not say which are commands. Save the lines below as a .cmds "
                      "file, with \"data\" "
                      "before parameters and a line such as \"delay 200ms\" for each wait. For an "
                      "array of pixels, use "
                      "lcdpack unpack.%s%s",
                      buffer_text(&advice), *text ? "\n    ..." : "");
    return has_bytes;
}
