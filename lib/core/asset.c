#include "core/core.h"

uint32_t lcdpi_asset_number(const uint8_t *asset, unsigned bytes)
{
    uint32_t number = 0;
    while (bytes--)
        number = number << 8 | LCDPI_ASSET_BYTE(asset + bytes);
    return number;
}

lcdp_status lcdpi_check_header(const uint8_t *asset, size_t size, char letter, uint8_t version)
{
    uint32_t magic = 'L' | 'C' << 8 | (uint32_t)(uint8_t)letter << 16;
    if (size < 3 || lcdpi_asset_number(asset, 3) != magic)
        return LCDP_ERROR_FORMAT;
    if (size < 8)
        return LCDP_ERROR_TRUNCATED;
    if (LCDPI_ASSET_BYTE(asset + 3) != version)
        return LCDP_ERROR_VERSION;
    uint32_t stated = lcdpi_asset_number(asset + 4, 4);
    if (stated < 8)
        return LCDP_ERROR_FORMAT;
    return stated > size ? LCDP_ERROR_TRUNCATED : LCDP_OK;
}
