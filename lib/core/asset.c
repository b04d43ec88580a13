#include "core/core.h"

uint32_t lcdpi_asset_number(const uint8_t *asset, unsigned bytes)
{
    uint32_t number = 0;
    while (bytes--)
        number = number << 8 | LCDPI_ASSET_BYTE(asset + bytes);
    return number;
}

lcdp_status lcdpi_check_header(const uint8_t *asset, size_t size, uint32_t magic)
{
    if (size < 8)
        return LCDP_ERROR_TRUNCATED;
    magic ^= lcdpi_asset_number(asset, 4);
    if (magic)
        return magic << 8 ? LCDP_ERROR_FORMAT : LCDP_ERROR_VERSION;
    /* A stated size below 8 wraps around, and so is refused too. */
    return lcdpi_asset_number(asset + 4, 4) - 8 > size - 8 ? LCDP_ERROR_TRUNCATED : LCDP_OK;
}
