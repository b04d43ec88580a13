#include "capture/behaviour.h"

enum { I2C_BYTE_CLOCKS = 9, SPI_BYTE_CLOCKS = 8 };

/* A channel as it is seen at the rising edges of the clock. */
typedef struct habits {
    unsigned long clocks, highs, changes, changes_within_bytes;
    unsigned long messages, whole_messages; /* if it were I2C's data */
} habits;

static habits habits_of(const signal_survey *seen, uint64_t clock, uint64_t channel)
{
    habits found = {0};
    uint64_t before = seen->first.levels;
    uint64_t sampled = before;
    unsigned long last_change = 0;
    unsigned long condition = 0;
    BUFFER_EACH (const level_change, change, &seen->head) {
        uint64_t now = change->levels;
        if (now & before & clock && (now ^ before) & channel && found.clocks > condition) {
            found.messages++;
            found.whole_messages +=
                (found.clocks - condition) % I2C_BYTE_CLOCKS == 1 && found.clocks - condition > 1;
            condition = found.clocks;
        }
        if (now & ~before & clock) {
            if ((now ^ sampled) & channel && found.clocks) {
                found.changes_within_bytes +=
                    found.changes++ && (found.clocks - last_change) % SPI_BYTE_CLOCKS;
                last_change = found.clocks;
            }
            found.clocks++;
            found.highs += (now & channel) != 0;
            sampled = now;
        }
        before = now;
    }
    return found;
}

static bool is_like_i2c(habits data)
{
    return data.whole_messages && data.whole_messages * 3 >= data.messages * 2;
}

static uint64_t busiest(const signal_survey *seen, uint64_t among)
{
    int best = -1;
    for (int i = 0; i < MOST_CHANNELS; i++)
        if (among >> i & 1 && (best < 0 || seen->edges[i] > seen->edges[best]))
            best = i;
    return best < 0 ? 0 : UINT64_C(1) << best;
}

/* A few clocks may fall into a reset, or belong to no chip. */
static line_role likely_role(habits line)
{
    if (line.changes > 2 && line.changes_within_bytes * 4 > line.changes)
        return LINE_DATA;
    if (line.changes <= 2 && line.highs * 50 < line.clocks)
        return LINE_SELECT;
    return line.changes <= 1 && line.highs * 50 > line.clocks * 49 ? LINE_RESET : LINE_DC;
}

const char *guess_serial_lines(const signal_survey *seen, uint64_t spare, bus_lines *found)
{
    uint64_t *mask = found->mask;
    bool was_named = mask[LINE_CLOCK] && mask[LINE_DATA];
    if (!mask[LINE_CLOCK])
        mask[LINE_CLOCK] = busiest(seen, spare);
    spare &= ~mask[LINE_CLOCK];
    /* Beside named lines, a channel with another name is something else. */
    spare = was_named ? 0 : spare;
    for (int i = 0; i < MOST_CHANNELS && !mask[LINE_DATA]; i++) {
        uint64_t channel = spare & UINT64_C(1) << i;
        /* I2C has no use for the rest. */
        if (channel && is_like_i2c(habits_of(seen, mask[LINE_CLOCK], channel))) {
            mask[LINE_DATA] = channel;
            spare = 0;
        }
    }
    for (int i = 0; i < MOST_CHANNELS; i++) {
        uint64_t channel = spare & UINT64_C(1) << i;
        if (!channel)
            continue;
        line_role role = likely_role(habits_of(seen, mask[LINE_CLOCK], channel));
        if (mask[role] & spare)
            return "it is not clear which channel is which line";
        if (!mask[role])
            mask[role] = channel;
    }
    if (!mask[LINE_CLOCK] || !mask[LINE_DATA])
        return seen->changes > 1 ? "no clock and data lines were found"
                                 : "no channel ever changes, so check the analyser's ground and "
                                   "start it before the board";
    return NULL;
}

bool lines_are_like_i2c(const signal_survey *seen, const bus_lines *lines)
{
    return is_like_i2c(habits_of(seen, lines->mask[LINE_CLOCK], lines->mask[LINE_DATA]));
}
