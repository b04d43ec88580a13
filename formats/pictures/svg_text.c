#include "formats/pictures/svg_text.h"

#include "formats/pictures/codec.h"
#include "host/words.h"

#include <math.h>
#include <string.h>

/* After an attribute's name: its value, or null. */
static const char *value_at(const char *at, size_t *length)
{
    at += strspn(at, " \t\r\n");
    if (*at != '=')
        return NULL;
    at += 1 + strspn(at + 1, " \t\r\n");
    const char *end = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    *length = end ? (size_t)(end - at - 1) : 0;
    return end ? at + 1 : NULL;
}

static const char *after(const char *at, const char *end_mark)
{
    const char *end = strstr(at, end_mark);
    return end ? end + strlen(end_mark) : at + strlen(at);
}

/* The next element's name, past comments and declarations; null at the end. */
static const char *next_element(const char *at)
{
    while ((at = strchr(at, '<')) != NULL && at[1] && strchr("!?/", at[1])) {
        if (starts_with_word(at, "<!--") || starts_with_word(at, "<![CDATA[") || at[1] == '?') {
            at = after(at, at[1] == '?' ? "?>" : at[2] == '-' ? "-->" : "]]>");
            continue;
        }
        while (*(at += strcspn(at, ">[\"'")) == '"' || *at == '\'')
            at = after(at + 1, *at == '"' ? "\"" : "'");
    }
    return at && at[1] ? at + 1 : NULL;
}

static bool is_called(const char *element, const char *name)
{
    size_t length = strcspn(element, " \t\r\n/>");
    const char *colon = memchr(element, ':', length);
    const char *local = colon ? colon + 1 : element;
    return (size_t)(element + length - local) == strlen(name) &&
           !strncmp(local, name, strlen(name));
}

/* Null if the element has none. */
static const char *link_of(const char *element)
{
    for (const char *at = element; *at && *at != '>'; at++) {
        size_t length = 0;
        if (!strncmp(at, "href", strlen("href")) && value_at(at + strlen("href"), &length))
            return value_at(at + strlen("href"), &length);
        if (*at == '"' || *at == '\'')
            at = after(at + 1, *at == '"' ? "\"" : "'") - 1;
    }
    return NULL;
}

static const char *doubt_of(const char *element)
{
    static const char *const readable[] = {"data:image/png", "data:image/jp", "data:image/gif",
                                           "data:image/svg", "data:img/",     "data:;",
                                           "data:text"};
    if (is_called(element, "text"))
        return "its text depends on this machine's fonts, so convert the text to paths";
    if (is_called(element, "foreignObject") || is_called(element, "flowRoot"))
        return "its HTML or flowed text is left out, so convert that to paths";
    const char *link = is_called(element, "a") ? NULL : link_of(element);
    if (!link || strchr("#\"'", *link))
        return NULL;
    if (!starts_with_word(link, "data:"))
        return "a file that it links to is left out, so embed it";
    for (size_t i = 0; i < COUNT_OF(readable); i++)
        if (starts_with_word(link, readable[i]))
            return NULL;
    return "an embedded picture may be left out, as it is no PNG, JPEG or GIF, so embed it as one";
}

static void add_doubt(buffer *doubts, const char *doubt)
{
    if (doubt && !strstr(buffer_text(doubts), doubt))
        buffer_printf(doubts, "%s%s", doubts->size ? "; " : "", doubt);
}

void svg_list_doubts(span text, bool has_fonts, buffer *doubts)
{
    const char *all = (const char *)text.bytes;
    for (const char *at = all; (at = next_element(at)) != NULL;)
        add_doubt(doubts, !has_fonts && is_called(at, "text")
                              ? "its text is left out, so convert that to paths"
                              : doubt_of(at));
    bool has_styles = strstr(all, "@import") || strstr(all, "<?xml-stylesheet");
    for (const char *at = all; (at = strstr(at, "url(")) != NULL;) {
        at += strlen("url(");
        at += strspn(at, " \"'");
        has_styles |= !strchr("#&", *at) && !starts_with_word(at, "data:");
    }
    add_doubt(doubts, has_styles ? "styles from another file are left out, so embed them" : NULL);
    add_doubt(doubts, strstr(all, "systemLanguage") ? "of its languages, English is taken" : NULL);
}

static bool lists_english(const char *languages, size_t length)
{
    for (size_t at = 0; at + 1 < length; at++)
        if ((!at || strchr(", ", languages[at - 1])) && starts_with_word(languages + at, "en") &&
            !is_letter(languages[at + 2]))
            return true;
    return false;
}

span svg_in_english(scope *owner, span text)
{
    static const char attribute[] = "systemLanguage";
    const char *rest = (const char *)text.bytes;
    if (!strstr(rest, attribute))
        return text;
    buffer changed = buffer_in(owner);
    for (const char *at; (at = strstr(rest, attribute)) != NULL;) {
        size_t length = 0;
        const char *value = value_at(at + strlen(attribute), &length);
        buffer_add(&changed, rest, (size_t)(at - rest) + (value ? 0 : strlen(attribute)));
        if (value && !lists_english(value, length))
            buffer_puts(&changed, "requiredExtensions=\"another-language\"");
        rest = value ? value + length + 1 : at + strlen(attribute);
    }
    buffer_puts(&changed, rest);
    return buffer_span(&changed);
}

/* printf's own decimals would follow the locale. */
static void add_number(buffer *to, const char *before, double number)
{
    buffer_printf(to, "%s%llde-6", before, llround(number * 1e6));
}

/* The middle element gives percentages in the original their old meaning. */
span svg_window(scope *owner, span text, fine_rect extent, fine_rect area)
{
    const char *all = (const char *)text.bytes;
    const char *root = strlen(all) == text.size ? next_element(all) : NULL;
    if (!root)
        return (span){0};
    buffer window = buffer_in(owner);
    buffer_add(&window, all, (size_t)(root - all));
    add_number(&window,
               "svg xmlns='http://www.w3.org/2000/svg' preserveAspectRatio='none' viewBox='",
               area.x);
    add_number(&window, " ", area.y);
    add_number(&window, " ", area.width);
    add_number(&window, " ", area.height);
    add_number(&window, "'><svg width='", extent.width);
    add_number(&window, "' height='", extent.height);
    buffer_printf(&window, "'><%s</svg></svg>", root);
    return buffer_span(&window);
}

/* A licence may push the first element out of sight. */
bool is_svg(span head)
{
    if (HAS_AT(head, 0, "\xFF\xFE<\0") || HAS_AT(head, 0, "\xFE\xFF\0<"))
        return true;
    size_t start = 0;
    while (start < head.size && is_space(head.bytes[start]))
        start++;
    return HAS_AT(head, start, "<") && !contains_text(head, "<html") &&
           !contains_text(head, "<!doctype html") &&
           (contains_text(head, "<svg") || head.size == SVG_SNIFF_SIZE);
}
