// How LcdPackCanvas starts each graphic chip, sets its contrast and lets it sleep.
#ifndef LCDPACK_ARDUINO_CHIPS_H
#define LCDPACK_ARDUINO_CHIPS_H

#include "lcdpack_rt.h"

// A band is one page.
struct LcdPackMonoChip {
    static const lcdp_format format = LCDP_MONO;
    static const size_t bytesPerColumn = 1;
};

// A band is two rows on AVR, and eight where there is more RAM.
struct LcdPackColourChip {
    static const lcdp_format format = LCDP_RGB565;
#ifdef __AVR__
    static const size_t bytesPerColumn = 4;
#else
    static const size_t bytesPerColumn = 16;
#endif
};

struct LcdPackST7576 : LcdPackMonoChip {
    static void start(lcdp_stream *out, const lcdp_panel *panel)
    {
        lcdp_st7576_start(out, panel);
    }
    static void turnOn(lcdp_stream *out, const lcdp_panel *panel)
    {
        lcdp_st7576_display(out, true, panel->invert);
    }
    static void setDrive(lcdp_stream *out, const lcdp_panel * /* panel */, int millivolts)
    {
        lcdp_st7576_contrast(out, millivolts);
    }
    static void sleep(lcdp_stream *out)
    {
        lcdp_st7576_sleep(out);
    }
    static void wake(lcdp_stream *out, const lcdp_panel * /* panel */)
    {
        lcdp_st7576_wake(out);
    }
};

struct LcdPackST7598 : LcdPackMonoChip {
    static void start(lcdp_stream *out, const lcdp_panel *panel)
    {
        lcdp_st7598_start(out, panel);
    }
    static void turnOn(lcdp_stream *out, const lcdp_panel * /* panel */)
    {
        lcdp_st7598_display(out, true);
    }
    static void setDrive(lcdp_stream *out, const lcdp_panel *panel, int millivolts)
    {
        lcdp_st7598_contrast(out, panel, millivolts);
    }
    static void sleep(lcdp_stream *out)
    {
        lcdp_st7598_sleep(out);
    }
    static void wake(lcdp_stream *out, const lcdp_panel *panel)
    {
        lcdp_st7598_wake_panel(out, panel);
    }
};

struct LcdPackST7624 : LcdPackColourChip {
    static void start(lcdp_stream *out, const lcdp_panel *panel)
    {
        lcdp_st7624_start(out, panel);
    }
    static void turnOn(lcdp_stream *out, const lcdp_panel * /* panel */)
    {
        lcdp_st7624_display(out, true);
    }
    static void setDrive(lcdp_stream *out, const lcdp_panel * /* panel */, int millivolts)
    {
        lcdp_st7624_contrast(out, millivolts);
    }
    static void sleep(lcdp_stream *out)
    {
        lcdp_st7624_sleep(out);
    }
    static void wake(lcdp_stream *out, const lcdp_panel *panel)
    {
        lcdp_st7624_wake_panel(out, panel);
    }
};

struct LcdPackST7628 : LcdPackColourChip {
    static void start(lcdp_stream *out, const lcdp_panel *panel)
    {
        lcdp_st7628_start(out, panel);
    }
    static void turnOn(lcdp_stream *out, const lcdp_panel * /* panel */)
    {
        lcdp_st7628_display(out, true);
    }
    static void setDrive(lcdp_stream *out, const lcdp_panel *panel, int millivolts)
    {
        const int millivoltsPerStep = 40;
        lcdp_st7628_contrast(out, panel,
                             panel->contrast + (millivolts - panel->vop_mv) / millivoltsPerStep);
    }
    static void sleep(lcdp_stream *out)
    {
        lcdp_st7628_sleep(out);
    }
    static void wake(lcdp_stream *out, const lcdp_panel * /* panel */)
    {
        lcdp_st7628_wake(out);
    }
};

#endif
