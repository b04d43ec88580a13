#include <lcdpack/translations.h>

#include "core/core.h"
#include "core/translations.h"

static bool has_language(const uint8_t *asset, unsigned language)
{
    return lcdpi_check_header(asset, SIZE_MAX, 'T', STRINGS_VERSION) == LCDP_OK &&
           language < LCDP_ASSET_BYTE(asset + STRINGS_LANGUAGES);
}

const char *lcdp_string(const uint8_t *asset, unsigned language, unsigned index)
{
    size_t count = lcdpi_asset_word(asset + STRINGS_COUNT);
    if (!has_language(asset, language) || index >= count)
        return NULL;
    uint8_t offset_size = LCDP_ASSET_BYTE(asset + STRINGS_OFFSET_SIZE);
    const uint8_t *offsets =
        asset + STRINGS_DIRECTIONS + LCDP_ASSET_BYTE(asset + STRINGS_LANGUAGES);
    return (const char *)asset +
           (size_t)lcdpi_asset_number(offsets + (language * count + index) * offset_size,
                                      offset_size);
}

bool lcdp_language_is_right_to_left(const uint8_t *asset, unsigned language)
{
    return has_language(asset, language) && LCDP_ASSET_BYTE(asset + STRINGS_DIRECTIONS + language);
}

typedef struct string_copy {
    char *at, *last;
    bool is_full;
} string_copy;

static void copy_byte(string_copy *copy, uint8_t byte)
{
    if (copy->is_full)
        return;
    *copy->at = (char)byte;
    copy->is_full = copy->at == copy->last;
    copy->at += !copy->is_full;
}

static bool is_among(uint8_t byte, const char *bytes)
{
    while (*bytes && (uint8_t)*bytes != byte)
        bytes++;
    return *bytes;
}

/* A space is no flag here, or "50% done" would be a placeholder. I is gettext's for local digits.
 */
const uint8_t *lcdpi_placeholder_end(const uint8_t *at, bool in_flash, size_t *index)
{
    uint8_t byte = lcdpi_byte_at(at, in_flash);
    if (byte >= '1' && byte <= '9' && lcdpi_byte_at(at + 1, in_flash) == '$') {
        *index = (size_t)(byte - '1');
        at += 2;
    }
    uint8_t last = 0;
    while (((byte = lcdpi_byte_at(at++, in_flash)) >= '0' && byte <= '9') ||
           is_among(byte, "-+#.*hlzIL"))
        last = byte;
    /* gettext writes <inttypes.h>'s as %<PRIu32>. */
    if (byte == '<' && lcdpi_byte_at(at, in_flash) == 'P') {
        while ((byte = lcdpi_byte_at(at++, in_flash)) >= '0' && byte != '>') {
        }
        return byte == '>' ? at : NULL;
    }
    /* Hungarian has endings such as "50%-os". */
    return is_among(byte, "diuxXfsc") || (last != '-' && is_among(byte, "oeEgGFp")) ? at : NULL;
}

char *lcdp_string_copy(char *to, size_t size, const char *asset, const char *const *values,
                       size_t count)
{
    if (!size)
        return to;
    string_copy copy = {to, to + size - 1, false};
    const uint8_t *from = (const uint8_t *)asset;
    size_t taken = 0;
    for (uint8_t byte; from && (byte = LCDP_ASSET_BYTE(from++)) != 0;) {
        size_t index = taken;
        const uint8_t *end =
            count && byte == '%' ? lcdpi_placeholder_end(from, true, &index) : NULL;
        if (!end) {
            from += count && byte == '%' && LCDP_ASSET_BYTE(from) == '%';
            copy_byte(&copy, byte);
            continue;
        }
        for (const char *value = index < count ? values[index] : "?"; *value; value++)
            copy_byte(&copy, (uint8_t)*value);
        from = end;
        taken++;
    }
    while (copy.is_full && copy.at > to && ((uint8_t)*copy.at & 0xC0) == 0x80)
        copy.at--;
    *copy.at = '\0';
    return to;
}
