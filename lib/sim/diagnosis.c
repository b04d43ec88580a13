/* Why a screen is blank. */
#include "sim/model.h"

#include "sim/view.h"

#include <string.h>

/* Below this share of the voltage that a glass is made for, its dots can hardly be seen. */
enum { FAINT_PERCENT = 75 };

bool sim_is_blank(const lcdp_sim *sim)
{
    int width;
    int height;
    lcdp_sim_size(sim, &width, &height);
    lcdp_colour corner = lcdp_sim_pixel(sim, 0, 0);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            if (lcdp_sim_pixel(sim, x, y) != corner)
                return false;
    return corner == LCDP_WHITE || corner == LCDP_SIM_UNDEFINED;
}

static const lcdp_finding *first_error(const lcdp_sim *sim, const char *rule)
{
    for (size_t i = 0; sim && i < sim->finding_count; i++) {
        const lcdp_finding *found = &sim->findings[i].finding;
        if (found->severity == LCDP_ERROR && (!rule || !strcmp(found->rule, rule)))
            return found;
    }
    return NULL;
}

static const char *because_of(scope *owner, const lcdp_finding *found)
{
    return scope_copy(owner, found->text, strcspn(found->text, ";"));
}

const char *sim_why_invisible(scope *owner, const lcdp_sim *sim, const lcdp_sim *wires,
                              const lcdp_sim *sound)
{
    static const char *const deafening[] = {"stuck-line", "i2c-address", "no-ack", "spi-mode"};
    static const char blank[] = "the screen is blank, most likely because %s";
    for (size_t i = 0; i < COUNT_OF(deafening); i++)
        if (first_error(wires, deafening[i]))
            return scope_format(owner, "a real screen would be blank, most likely because %s",
                                because_of(owner, first_error(wires, deafening[i])));
    const char *dark = sim->model->why_dark(sim);
    if (dark || sim_is_blank(sim)) {
        const lcdp_finding *found = first_error(wires, NULL) ? first_error(wires, NULL)
                                    : dark                   ? NULL
                                                             : first_error(sim, NULL);
        return scope_format(owner, blank,
                            found              ? because_of(owner, found)
                            : !sim->byte_count ? "no whole byte reaches the chip"
                            : dark             ? dark
                                   : "nothing is written to the part of RAM that the glass shows");
    }
    int mv = sim->model->drive_mv(sim);
    int usual_mv = sound ? sound->model->drive_mv(sound) : 0;
    if (mv && mv * 100 < usual_mv * FAINT_PERCENT)
        return scope_format(
            owner,
            "the screen is nearly invisible, most likely because the drive is %s V, where this "
            "panel's own start-up sets %s V",
            volts(mv).text, volts(usual_mv).text);
    return NULL;
}
