/* The panel settings that are lists: PWM levels, tone curves and temperature slopes. */
#include "formats/panel_file.h"

#include "chips/ratings.h"
#include "host/words.h"

#include <string.h>

enum { ALL_CHANNELS = 3, MOST_VALUES = 256, PWM_LEVELS = 16, CHANNEL_PWM = 64, ST7624_PWM = 192 };

typedef struct number_list {
    int values[MOST_VALUES];
    int count;
} number_list;

static bool read_list(scope *owner, const ini_entry *entry, bool hex, number_list *list)
{
    char word[16];
    list->count = 0;
    for (const char *rest = entry->value; next_word(&rest, word, sizeof word);) {
        long number = 0;
        uint8_t byte = 0;
        if (list->count == MOST_VALUES ||
            !(hex ? parse_hex_byte(word, &byte) : parse_integer(word, &number, NULL)))
            return fail_at(owner, entry->at,
                           "%s takes a list of %s, and \"%s\" is not one or is one too many",
                           entry->key, hex ? "hex bytes" : "whole numbers", word);
        list->values[list->count++] = hex ? byte : (int)number;
    }
    return true;
}

static void default_st7624_pwm(uint8_t *levels)
{
    static const uint8_t frames[4][PWM_LEVELS] = {
        {0, 2, 5, 7, 0x0A, 0x0D, 0x0F, 0x11, 0x13, 0x16, 0x18, 0x19, 0x1B, 0x1C, 0x1D, 0x1E},
        {0, 2, 5, 7, 0x0A, 0x0D, 0x10, 0x12, 0x14, 0x16, 0x18, 0x19, 0x1B, 0x1C, 0x1D, 0x1E},
        {0, 2, 5, 7, 0x0A, 0x0D, 0x0F, 0x11, 0x13, 0x16, 0x18, 0x19, 0x1B, 0x1C, 0x1D, 0x1E},
        {0, 2, 5, 8, 0x0B, 0x0C, 0x10, 0x12, 0x14, 0x15, 0x17, 0x1A, 0x1A, 0x1D, 0x1E, 0x1E}};
    for (size_t channel = 0; channel < 3; channel++)
        memcpy(levels + channel * CHANNEL_PWM, frames, CHANNEL_PWM);
}

static bool read_pwm(scope *owner, panel_spec *spec, int channel, const ini_entry *entry,
                     const number_list *list)
{
    bool st7624 = spec->chip->bit == CHIP_ST7624;
    int size = channel == ALL_CHANNELS ? ST7624_PWM : CHANNEL_PWM;
    if (list->count != PWM_LEVELS &&
        (!st7624 || (list->count != CHANNEL_PWM && list->count != size)))
        return fail_at(owner, entry->at, "%s has %d levels; it takes 16%s", entry->key, list->count,
                       st7624 ? ", or 64 for four frames" : "");
    uint8_t *levels = scope_alloc(owner, ST7624_PWM, 1);
    if (!levels)
        return false;
    if (spec->panel.pwm)
        memcpy(levels, spec->panel.pwm, ST7624_PWM);
    else
        default_st7624_pwm(levels);
    for (int i = 0; i < size; i++) {
        int value = list->values[i % list->count];
        int least = 0;
        int most = 0x1F;
        if (st7624)
            lcdpi_st7624_pwm_range(i % PWM_LEVELS, &least, &most);
        if (value < least || value > most)
            return fail_at(owner, entry->at, "level %d of %s is %02X; the %s allows %02X to %02X",
                           i % PWM_LEVELS, entry->key, value, spec->chip->title, least, most);
        levels[channel % ALL_CHANNELS * CHANNEL_PWM + i] = (uint8_t)value;
    }
    spec->panel.pwm = levels;
    return true;
}

static bool read_tone(scope *owner, panel_spec *spec, int channel, const ini_entry *entry,
                      const number_list *list)
{
    int steps = list->count - 1;
    bool rises = steps > 0 && list->values[0] >= 0 && list->values[steps] <= 255 &&
                 list->values[0] < list->values[steps];
    for (int i = 0; rises && i < steps; i++)
        rises = list->values[i] <= list->values[i + 1];
    if (!rises)
        return fail_at(owner, entry->at,
                       "%s takes two or more rising values from 0 to 255: what the glass shows at "
                       "evenly spaced levels",
                       entry->key);
    tone_curve *tone = scope_alloc(owner, 1, sizeof *tone);
    for (int c = 0; tone && c < 3; c++) {
        for (int nominal = 0; nominal < 256; nominal++) {
            int step = min_int(nominal * steps / 255, steps - 1);
            int rise =
                (list->values[step + 1] - list->values[step]) * (nominal * steps - step * 255);
            int earlier = spec->tone ? spec->tone->shown[c][nominal] : nominal;
            bool set = channel == c || channel == ALL_CHANNELS;
            tone->shown[c][nominal] =
                (uint8_t)(set ? list->values[step] + (rise + 127) / 255 : earlier);
        }
    }
    spec->tone = tone;
    return tone;
}

static bool read_slopes(scope *owner, panel_spec *spec, const ini_entry *entry,
                        const number_list *list)
{
    int16_t *slopes = scope_alloc(owner, TEMPERATURE_SLOPES, sizeof *slopes);
    bool is_st7598 = spec->chip->bit == CHIP_ST7598;
    int least = is_st7598 ? -150 : -75;
    int most = is_st7598 ? 30 : 0;
    int step = is_st7598 ? 10 : 5;
    bool ok = list->count == 1 || list->count == TEMPERATURE_SLOPES;
    for (int i = 0; slopes && ok && i < TEMPERATURE_SLOPES; i++) {
        int slope = list->values[i % list->count];
        ok = slope >= least && slope <= most && slope % step == 0;
        slopes[i] = (int16_t)slope;
    }
    spec->panel.slopes_mv = slopes;
    return ok ? slopes != NULL
              : fail_at(owner, entry->at,
                        "%s takes one slope or 16, in mV per degree: multiples of %d from %d to %d",
                        entry->key, step, least, most);
}

bool panel_read_table(scope *owner, panel_spec *spec, const panel_key *key, const ini_entry *entry)
{
    number_list list;
    if (!read_list(owner, entry, key->type == KEY_PWM, &list))
        return false;
    BUFFER_EACH (ini_entry, earlier, &spec->given)
        if (earlier->key && same_word(earlier->key, entry->key))
            earlier->key = NULL;
    buffer_add(&spec->given, entry, sizeof *entry);
    if (key->type == KEY_PWM)
        return read_pwm(owner, spec, (int)key->offset, entry, &list);
    if (key->type == KEY_TONE)
        return read_tone(owner, spec, (int)key->offset, entry, &list);
    return read_slopes(owner, spec, entry, &list);
}
