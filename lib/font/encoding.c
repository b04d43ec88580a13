#include "font/encoding.h"

#include "host/words.h"
#include "system/system.h"

#include <string.h>

typedef struct conversion {
    const char *registry, *name;
    uint32_t added; /* to a code of two bytes, to give its EUC form */
} conversion;

static conversion conversion_for(scope *owner, const char *registry, const char *encoding)
{
    static const conversion known[] = {{"jisx0208", "EUC-JP", 0x8080},
                                       {"jisx0212", "EUC-JP", 0x8F8080},
                                       {"jisx0201", "SHIFT_JIS", 0},
                                       {"gb2312", "GB2312", 0x8080},
                                       {"gbk", "GBK", 0},
                                       {"gb18030", "GB18030", 0},
                                       {"ksc5601", "EUC-KR", 0x8080},
                                       {"ksx1001", "EUC-KR", 0x8080},
                                       {"big5", "BIG5", 0},
                                       {"tis620", "TIS-620", 0},
                                       {"apple", "MACINTOSH", 0}};
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (starts_with_word(registry, known[i].registry))
            return known[i];
    if (same_word(registry, "iso8859") && *encoding && !same_word(encoding, "1"))
        return (conversion){registry, scope_format(owner, "ISO-8859-%s", encoding), 0};
    if (same_word(registry, "koi8"))
        return (conversion){registry, scope_format(owner, "KOI8-%s", encoding), 0};
    bool is_code_page = starts_with_word(encoding, "cp") && is_digit(encoding[2]);
    return (conversion){registry, is_code_page ? encoding : NULL, 0};
}

static uint32_t convert(system_charset *charset, uint32_t code)
{
    char bytes[4];
    size_t count = 0;
    for (int shift = 24; shift >= 0; shift -= 8)
        if (code >> shift || !shift)
            bytes[count++] = (char)(code >> shift);
    return system_charset_decode(charset, bytes, count, &code) ? code : NO_CODE_POINT;
}

static int compare_coded(const void *a, const void *b)
{
    const coded_glyph *first = a;
    const coded_glyph *second = b;
    if (first->code != second->code)
        return first->code < second->code ? -1 : 1;
    return (first->id > second->id) - (first->id < second->id);
}

bool encoding_apply(place at, const char *registry, const char *encoding, buffer *glyphs)
{
    conversion wanted = conversion_for(glyphs->owner, registry, encoding);
    if (wanted.name) {
        system_charset *converter = system_charset_open(wanted.name);
        if (!converter)
            return fail_at(glyphs->owner, at,
                           "this system cannot map the font's encoding, %s-%s, to Unicode; use "
                           "its ISO10646-1 edition",
                           registry, encoding);
        BUFFER_EACH (coded_glyph, glyph, glyphs)
            glyph->code =
                convert(converter, glyph->code | (glyph->code > UINT8_MAX ? wanted.added : 0));
        system_charset_close(converter);
    }
    buffer_sort(glyphs, sizeof(coded_glyph), compare_coded);
    return scope_status(glyphs->owner) != LCDP_ERROR_MEMORY;
}

unsigned encoding_find(const buffer *glyphs, uint32_t code_point)
{
    const coded_glyph *sorted = BUFFER_ITEMS(glyphs, coded_glyph);
    size_t count = BUFFER_COUNT(glyphs, coded_glyph);
    size_t low = 0;
    for (size_t high = count; low < high;) {
        size_t middle = (low + high) / 2;
        if (sorted[middle].code < code_point)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && sorted[low].code == code_point ? sorted[low].id : 0;
}

bool encoding_named(scope *owner, const char *name, const char **registry, const char **encoding)
{
    static const char *const latin_1[] = {"latin-1", "latin1", "unicode", NULL};
    const char *number = name + strcspn(name, "0123456789");
    const char *last_part = strrchr(name, '-') ? strrchr(name, '-') + 1 : "";
    bool is_iso = starts_with_word(name, "iso") || starts_with_word(name, "8859");
    *registry = is_iso ? "iso8859" : starts_with_word(name, "koi8") ? "koi8" : "";
    *encoding = **registry ? last_part : scope_format(owner, "cp%s", number);
    if (find_word(name, latin_1) >= 0 || (is_iso && !strcmp(last_part, "1"))) {
        *registry = *encoding = "";
        return true;
    }
    const char *known_as = conversion_for(owner, *registry, *encoding).name;
    system_charset *converter = known_as ? system_charset_open(known_as) : NULL;
    if (converter)
        system_charset_close(converter);
    return converter ||
           fail_usage(owner,
                      "the code page \"%s\" is not known; give such as latin-1, 437, 1251, "
                      "iso-8859-2 or koi8-r",
                      name);
}

system_charset *encoding_open(scope *owner, const char *name)
{
    /* Not every system knows Windows's numbers for these. */
    static const char *const others[][2] = {
        {"932", "SHIFT_JIS"},     {"936", "GBK"},        {"949", "EUC-KR"},
        {"950", "BIG5"},          {"874", "TIS-620"},    {"latin-1", "ISO-8859-1"},
        {"latin1", "ISO-8859-1"}, {"sjis", "SHIFT_JIS"}, {"shift-jis", "SHIFT_JIS"}};
    const char *number = name + (starts_with_word(name, "cp")         ? 2
                                 : starts_with_word(name, "windows-") ? strlen("windows-")
                                                                      : 0);
    system_charset *charset = NULL;
    if (*name)
        charset =
            system_charset_open(is_digit(*number) ? scope_format(owner, "CP%s", number) : name);
    for (size_t i = 0; !charset && i < COUNT_OF(others); i++)
        if (same_word(number, others[i][0]))
            charset = system_charset_open(others[i][1]);
    if (!charset)
        (void)fail_usage(
            owner,
            "the code page \"%.40s\" is not known; give such as 1252, 932, iso-8859-2 or koi8-r",
            name);
    return charset;
}
