#include "core/basics.h"

uint32_t lcdpi_asset_number(const uint8_t *asset, unsigned bytes)
{
    uint32_t number = 0;
    while (bytes--)
        number = number << 8 | LCDP_ASSET_BYTE(asset + bytes);
    return number;
}

lcdp_status lcdpi_check_header(const uint8_t *asset, size_t size, uint8_t letter, uint8_t version)
{
    if (size < 8)
        return LCDP_ERROR_TRUNCATED;
    if (LCDP_ASSET_BYTE(asset) != 'L' || LCDP_ASSET_BYTE(asset + 1) != 'C' ||
        LCDP_ASSET_BYTE(asset + 2) != letter)
        return LCDP_ERROR_FORMAT;
    if (LCDP_ASSET_BYTE(asset + 3) != version)
        return LCDP_ERROR_VERSION;
    uint32_t stated = lcdpi_asset_number(asset + 4, 4);
    return stated > size || (size_t)stated < 8 ? LCDP_ERROR_TRUNCATED : LCDP_OK;
}

void lcdpi_asset_copy(uint8_t *to, const uint8_t *asset, size_t count)
{
#ifdef LCDPI_ASSETS_IN_PROGMEM
    memcpy_P(to, asset, count);
#else
    for (size_t i = 0; i < count; i++)
        to[i] = LCDP_ASSET_BYTE(asset + i);
#endif
}
