/* The .lcs encoding; docs/formats.md describes it. */
#ifndef LCDPACK_LCS_H
#define LCDPACK_LCS_H

enum {
    LCS_VERSION = 1,
    LCS_HEADER_SIZE = 8,
    /* These tags follow those of lcdp_item_kind. */
    LCS_DATA_RUN = 6,
    LCS_COMMAND_RUN = 7,
    LCS_LONGEST_PERIOD = 4,
    LCS_TAG_SHIFT = 5,
    LCS_TAG_MORE = 0x10,
    LCS_BYTE_MORE = 0x80
};

#endif
