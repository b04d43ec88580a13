#include "core/core.h"
#include "core/lcs.h"

/* A run has to pay for its own header and for that of the literal bytes after it. */
#define RUN_SAVING_SHORT 5
#define RUN_SAVING_LONG 9
#define SHORT_ITEM 2048
#define LONGEST_RUN (SIZE_MAX < 0x3FFFFFFF ? SIZE_MAX : 0x3FFFFFFF)

static void lcs_put(lcdp_lcs_writer *writer, const uint8_t *bytes, size_t count)
{
    if (writer->buffer) {
        if (writer->stream.status != LCDP_OK || count > writer->capacity - writer->size) {
            lcdpi_refuse(&writer->stream, LCDP_ERROR_FULL);
            return;
        }
        for (size_t i = 0; i < count; i++)
            writer->buffer[writer->size + i] = bytes[i];
    }
    writer->size += count;
}

static void lcs_put_tag(lcdp_lcs_writer *writer, unsigned tag, uint32_t value)
{
    uint8_t bytes[5];
    size_t first = sizeof bytes;
    bool more = false;
    for (; value > 0x0F; value >>= 7, more = true)
        bytes[--first] = (uint8_t)((more ? LCS_BYTE_MORE : 0) | (value & 0x7F));
    bytes[--first] = (uint8_t)(tag << LCS_TAG_SHIFT | (more ? LCS_TAG_MORE : 0) | value);
    lcs_put(writer, bytes + first, sizeof bytes - first);
}

static void lcs_put_literal(lcdp_lcs_writer *writer, lcdp_item_kind kind, const uint8_t *bytes,
                            size_t count)
{
    if (!count)
        return;
    lcs_put_tag(writer, kind, (uint32_t)count);
    lcs_put(writer, bytes, count);
}

/* The bytes saved by the best run that starts here, and its period. */
static size_t lcs_find_run(const uint8_t *bytes, size_t count, size_t *best_period)
{
    size_t best_saving = 0;
    for (size_t period = 1; period <= LCS_LONGEST_PERIOD && period < count; period++) {
        size_t end = period;
        while (end < count && end < LONGEST_RUN && bytes[end] == bytes[end - period])
            end++;
        if (end - period > best_saving) {
            best_saving = end - period;
            *best_period = period;
        }
    }
    return best_saving;
}

static void lcs_put_compressed(lcdp_lcs_writer *writer, const uint8_t *bytes, size_t count)
{
    size_t literal = 0;
    for (size_t at = 0; at < count;) {
        size_t period = 1;
        size_t saving = lcs_find_run(bytes + at, count - at, &period);
        if (saving < (at - literal < SHORT_ITEM ? RUN_SAVING_SHORT : RUN_SAVING_LONG)) {
            at++;
            continue;
        }
        lcs_put_literal(writer, LCDP_ITEM_DATA, bytes + literal, at - literal);
        lcs_put_tag(writer, LCS_DATA_RUN,
                    (uint32_t)(saving + period) << 2 | (uint32_t)(period - 1));
        lcs_put(writer, bytes + at, period);
        at += saving + period;
        literal = at;
    }
    lcs_put_literal(writer, LCDP_ITEM_DATA, bytes + literal, count - literal);
}

static lcdp_status lcs_write_item(void *context, const lcdp_item *item)
{
    lcdp_lcs_writer *writer = context;
    size_t whole = writer->size;
    if (item->kind == LCDP_ITEM_DATA && writer->compress)
        lcs_put_compressed(writer, item->bytes, item->count);
    else if (item->kind <= LCDP_ITEM_DATA)
        lcs_put_literal(writer, item->kind, item->bytes, item->count);
    else
        lcs_put_tag(writer, item->kind, item->microseconds);

    if (writer->stream.status != LCDP_OK)
        writer->size = whole;
    for (unsigned i = 0; writer->buffer && i < 4; i++)
        writer->buffer[4 + i] = (uint8_t)((uint32_t)writer->size >> 8 * i);
    return writer->stream.status;
}

lcdp_status lcdp_lcs_writer_open(lcdp_lcs_writer *writer, uint8_t *buffer, size_t capacity)
{
    const uint8_t header[LCS_HEADER_SIZE] = {'L', 'C', 'S', LCS_VERSION, LCS_HEADER_SIZE, 0, 0, 0};
    writer->stream.write = lcs_write_item;
    writer->stream.context = writer;
    writer->stream.status = LCDP_OK;
    writer->compress = false;
    writer->size = 0;
    writer->buffer = buffer;
    writer->capacity = capacity;
    lcs_put(writer, header, sizeof header);
    return writer->stream.status;
}
