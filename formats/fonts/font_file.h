/* Fonts as files: a sheet, BDF, C arrays, a picture, what FreeType reads, or our own .bin. */
#ifndef LCDPACK_FONT_FILE_H
#define LCDPACK_FONT_FILE_H

#include "characters/sheet.h"
#include "font/packer.h"

/* What C arrays and pictures do not say of their glyphs. */
typedef struct cell_layout {
    lcdp_rect size; /* all zeros if it is not given */
    uint32_t first; /* or NO_CODE_POINT */
    int gap;
    lcdp_format format;
    bool knows_format;     /* else it is guessed */
    const char *code_page; /* or null */
} cell_layout;

/* Of files that are nothing but fonts; a null ends the list. */
extern const char *const font_endings[];

typedef enum font_kind { FONT_OF_ITS_OWN, FONT_IN_C, FONT_IN_PICTURE } font_kind;
font_kind font_kind_of(scope *owner, const char *name, span bytes);

/* The bytes must outlive what these return. Null after an error. */
sheet *sheet_from_bytes(scope *owner, const char *name, span bytes);
face *face_from_bytes(scope *owner, const char *name, span bytes, face_request request);
face *face_from_cells(scope *owner, const char *name, span bytes, face_request request,
                      const cell_layout *cells);
face *bundled_face(scope *owner, face_request request);

void bdf_write(const char *name, const raster_font *font, buffer *to);

bool is_packed_font(span bytes);
bool packed_font_open(scope *owner, const char *name, span bytes, lcdp_font *font);

/* The bundled font's ASCII, for labels. */
bool label_font(scope *owner, lcdp_font *font);

#endif
