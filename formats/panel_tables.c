/* The panel settings that are lists: PWM levels, tone curves and temperature slopes. */
#include "formats/panel_file.h"

#include "chips/ratings.h"
#include "host/words.h"

#include <string.h>

enum { ALL_CHANNELS = 3, MOST_VALUES = 256, CHANNEL_PWM = MOST_PWM_SIZE / ALL_CHANNELS };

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

static bool read_pwm(scope *owner, panel_spec *spec, int channel, const ini_entry *entry,
                     const number_list *list)
{
    const chip_info *chip = spec->chip;
    int size = channel == ALL_CHANNELS ? chip->pwm.size : CHANNEL_PWM;
    bool has_frames = chip->pwm.size > PWM_LEVELS;
    if (list->count != PWM_LEVELS && list->count != size &&
        !(has_frames && list->count == CHANNEL_PWM))
        return fail_at(owner, entry->at, "%s has %d levels; it takes 16%s", entry->key, list->count,
                       has_frames ? ", or 64 for four frames" : "");
    uint8_t *levels = scope_alloc(owner, MOST_PWM_SIZE, 1);
    if (!levels)
        return false;
    if (spec->panel.pwm)
        memcpy(levels, spec->panel.pwm, MOST_PWM_SIZE);
    for (size_t i = 0; !spec->panel.pwm && chip->pwm.usual && i < MOST_PWM_SIZE; i++)
        levels[i] = chip->pwm.usual[i % CHANNEL_PWM];
    for (int i = 0; i < size; i++) {
        int value = list->values[i % list->count];
        int least;
        int most;
        chip->pwm.range(i % PWM_LEVELS, &least, &most);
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
    int least = spec->chip->slopes.mv.least;
    int most = spec->chip->slopes.mv.most;
    int step = spec->chip->slopes.step;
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
