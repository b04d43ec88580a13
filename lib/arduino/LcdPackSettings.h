// What the ST7032's classes keep of a panel. It takes a quarter of the RAM, and for a panel from a
// generated header the compiler works it out, with its checks.
#ifndef LCDPACK_ARDUINO_SETTINGS_H
#define LCDPACK_ARDUINO_SETTINGS_H

#include "LcdPackPort.h"

struct LcdPackSettings {
    // The chip's commands and bits. LcdPackCommands.h has other names, which a sketch may have
    // taken.
    enum {
        FUNCTION_SET = 0x20,
        EIGHT_BITS = 0x10,
        TWO_LINES = 0x08,
        DOUBLE_HEIGHT = 0x04,
        EXTENDED = 0x01,
        OSCILLATOR = 0x10,
        QUARTER_BIAS = 0x08,

        POWER = 0x50,
        ICONS_ON = 0x08,
        BOOSTER_ON = 0x04,
        FOLLOWER = 0x60,
        FOLLOWER_ON = 0x08,
        CONTRAST = 0x70,
        ENTRY_TO_THE_RIGHT = 0x06
    };
    static const uint32_t POWER_UP_US = 40000, FOLLOWER_START_US = 200000;

    __attribute__((always_inline)) explicit LcdPackSettings(const lcdp_panel &panel)
        : clockHz(panel.clock_hz), supplyMv(panel.supply_mv), width(panel.width),
          height(panel.height), slots(panel.slots), bus(panel.bus),
          oscillator(OSCILLATOR | (panel.bias == 4 ? QUARTER_BIAS : 0) | panel.oscillator),
          contrast(CONTRAST | (panel.contrast & 0x0F)),
          power(POWER | (panel.icons ? ICONS_ON : 0) | (panel.booster ? BOOSTER_ON : 0) |
                panel.contrast >> 4),
          follower(FOLLOWER | (panel.external_bias ? 0 : FOLLOWER_ON) | panel.follower),
          paceUs(paceOf(panel.oscillator)), isDoubleHeight(panel.double_height),
          hasResetLine(!panel.no_reset_line), hasExternalVout(panel.external_vout),
          takesFiveVolts(LcdPackPort::takesFiveVolts(&panel)), start(!isInRange(panel) ? refuse
                                                                     : isUsual(panel)  ? startUsual
                                                                                       : startAny)
    {
    }

    // For the runtime's functions.
    lcdp_panel asPanel() const
    {
        lcdp_panel panel = {};
        panel.chip = &lcdp_st7032;
        panel.supply_mv = supplyMv;
        panel.width = width;
        panel.height = height;
        panel.slots = slots;
        panel.bus = static_cast<lcdp_bus_kind>(bus);
        panel.bias = oscillator & QUARTER_BIAS ? 4 : 5;
        panel.oscillator = oscillator & 7;
        panel.icons = power & ICONS_ON;
        panel.booster = power & BOOSTER_ON;
        panel.contrast = (power & 3) << 4 | (contrast & 0x0F);
        panel.external_bias = !(follower & FOLLOWER_ON);
        panel.follower = follower & 7;
        panel.double_height = isDoubleHeight;
        panel.external_vout = hasExternalVout;
        panel.no_reset_line = !hasResetLine;
        return panel;
    }

    bool hasTwoLines() const
    {
        return height > 1 && !isDoubleHeight;
    }

    uint8_t functionSet() const
    {
        return FUNCTION_SET | (bus == LCDP_BUS_6800_4 ? 0 : EIGHT_BITS) |
               (hasTwoLines() ? TWO_LINES : 0) | (isDoubleHeight ? DOUBLE_HEIGHT : 0);
    }

    // The oscillator's four lowest codes slow the chip down.
    __attribute__((always_inline)) static uint8_t paceOf(int oscillatorCode)
    {
        return oscillatorCode < 4 ? 40 : 27;
    }

    void setMode(lcdp_stream *out) const
    {
        lcdp_stream_pace(out, paceUs);
        lcdp_stream_command(out, functionSet());
    }

    __attribute__((always_inline)) static bool isInRange(const lcdp_panel &panel)
    {
        return panel.supply_mv >= 2700 && panel.supply_mv <= (panel.booster ? 3500 : 5500) &&
               !(panel.contrast & ~63) && !(panel.follower & ~7) && !(panel.oscillator & ~7) &&
               (panel.bias == 4 || panel.bias == 5);
    }

    // V0 cannot then pass 7 V, and the start-up is only the registers.
    __attribute__((always_inline)) static bool isUsual(const lcdp_panel &panel)
    {
        return !panel.external_vout && !panel.icons && panel.bus != LCDP_BUS_6800_4;
    }

    static lcdp_status refuse(lcdp_stream *out, LcdPackSettings & /* settings */)
    {
        out->status = LCDP_ERROR_RANGE;
        return out->status;
    }

    static lcdp_status startAny(lcdp_stream *out, LcdPackSettings &settings)
    {
        const lcdp_panel panel = settings.asPanel();
        return lcdp_st7032_start(out, &panel);
    }

    static lcdp_status startUsual(lcdp_stream *out, LcdPackSettings &settings)
    {
        settings.power &= ~ICONS_ON;
        const uint8_t drive[] = {static_cast<uint8_t>(settings.functionSet() | EXTENDED),
                                 settings.oscillator, settings.contrast, settings.power,
                                 settings.follower};
        if (settings.hasResetLine)
            lcdp_stream_reset(out);
        lcdp_stream_delay(out, POWER_UP_US);
        settings.setMode(out);
        for (uint8_t code : drive)
            lcdp_stream_command(out, code);
        lcdp_stream_delay(out, FOLLOWER_START_US);
        settings.setMode(out);
        lcdp_st7032_clear(out);
        return lcdp_stream_command(out, ENTRY_TO_THE_RIGHT);
    }

    uint32_t clockHz;
    int16_t supplyMv;
    uint8_t width, height, slots, bus;
    uint8_t oscillator, contrast, power, follower; // as the commands that set them
    uint8_t paceUs;
    bool isDoubleHeight, hasResetLine, hasExternalVout, takesFiveVolts;
    // Reset, start-up and clear.
    lcdp_status (*start)(lcdp_stream *out, LcdPackSettings &settings);
};

#endif
