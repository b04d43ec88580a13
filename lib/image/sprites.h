/* Makes pictures into sprites, and packs them. */
#ifndef LCDPACK_IMAGE_SPRITES_H
#define LCDPACK_IMAGE_SPRITES_H

#include "core/sprite.h"
#include "host/bit_writer.h"
#include "image/pipeline.h"

#define MOST_SPRITES 65535

typedef struct sprite {
    const char *name;
    int width, height;
    sprite_kind kind;
    lcdp_colour colour; /* of one that is coverage alone */
    bitmap cells;       /* of SPRITE_CHANNELS channels */
    /* Set by sprites_pack(). */
    size_t packed_size;
    bool is_compressed;
} sprite;

/* The picture was styled with `keeps_alpha`. */
bool sprite_from(scope *owner, const picture_pipeline *pipeline, const styled_picture *picture,
                 sprite *made);

bool sprites_pack(scope *owner, const buffer *sprites, bool compress, span *packed);

/* As the runtime draws it, on white or on squares that show what is transparent. */
bool sprite_view(scope *owner, span packed, size_t index, lcdp_colour colour, bool is_on_white,
                 bitmap *rgb);

/* For the packer: false if the sprite has too many cells for a palette. */
bool sprite_encode(scope *owner, const sprite *from, sprite_coding coding, unsigned order,
                   bit_writer *out);

#endif
