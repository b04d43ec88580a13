/* What the player and the buses need. They are also built alone, by SDCC and XC8, so they pass no
 * struct by value and have no compound literals. */
#ifndef LCDPACK_BASICS_H
#define LCDPACK_BASICS_H

#include <lcdpack/stream.h>

#ifdef __SDCC_mcs51
#pragma stackauto
#endif

/* For inner loops, where -Os would make a call; and for a frame that must not add to its caller's.
 */
#ifdef __GNUC__
#define LCDPI_INLINE inline __attribute__((always_inline))
#define LCDPI_NO_INLINE __attribute__((noinline))
#else
#define LCDPI_INLINE
#define LCDPI_NO_INLINE
#endif

/* What a narrow type or a caller has to hold. Only builds for testing check it. */
#ifdef LCDPI_CHECKED
#include <assert.h>
#define LCDPI_ASSERT(condition) assert(condition)
#else
#define LCDPI_ASSERT(condition) ((void)0)
#endif

/* Bytes staged on the stack: within a bus or a step; and of a picture, where each transfer's
 * overhead counts. The latter is whole patterns of any pixel format. The player alone is for parts
 * with 256 bytes of RAM. */
#ifdef LCDPI_PLAYER_ALONE
#define LCDPI_CHUNK 10
#define LCDPI_BULK 8
#else
#define LCDPI_CHUNK 32
#define LCDPI_BULK 72
#endif

lcdp_status lcdpi_put_bytes(lcdp_stream *out, const uint8_t *bytes, size_t count, uint8_t kind);
lcdp_status lcdpi_refuse(lcdp_stream *out, lcdp_status why);

void lcdpi_asset_copy(uint8_t *to, const uint8_t *asset, size_t count);
uint32_t lcdpi_asset_number(const uint8_t *asset, unsigned bytes); /* little-endian */

/* Our binary formats start with "LC", a letter, a version, and their whole size in four bytes. */
lcdp_status lcdpi_check_header(const uint8_t *asset, size_t size, uint8_t letter, uint8_t version);

#endif
