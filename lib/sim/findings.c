#include "sim/model.h"

#include "sim/view.h"

#include <stdio.h>
#include <string.h>

/* Beyond this many of one wording, further ones only add to a count. That keeps room for every
 * other wording, and above all for the harmful ones. */
#define MOST_OF_ONE_WORDING 6

const char *const sim_rules[] = {
    "wait",        "bus-speed",  "unknown-command", "parameters", "address",     "wrong-table",
    "forbidden",   "voltage",    "power-order",     "no-reset",   "no-lut",      "undefined-ram",
    "display-off", "otp",        "left-state",      "no-ack",     "i2c-address", "spi-mode",
    "cut-byte",    "stuck-line", "sample-rate",     "other-chip", NULL};

unsigned sim_rule_bit(const char *rule)
{
    int number = find_word(rule, sim_rules);
    return number < 0 ? 0 : 1U << number;
}

void sim_blame_command(lcdp_sim *sim, const char *rule)
{
    sim->rules_broken[sim->code] |= sim_rule_bit(rule);
}

static sim_finding *earlier_finding(lcdp_sim *sim, const char *format, unsigned code)
{
    sim_finding *last = NULL;
    int alike = 0;
    for (size_t i = 0; i < sim->finding_count; i++) {
        sim_finding *earlier = &sim->findings[i];
        if (earlier->format != format)
            continue;
        if (earlier->code == code)
            return earlier;
        last = earlier;
        alike++;
    }
    return alike >= MOST_OF_ONE_WORDING ? last : NULL;
}

void sim_report(lcdp_sim *sim, lcdp_severity severity, bool harmful, const char *rule,
                const char *format, ...)
{
    /* Only a wording that names the command, or the wait, differs from one to the next. */
    unsigned code = strstr(format, "%02Xh") ? sim->code : 0;
    if (!strcmp(rule, "wait"))
        code = 2 * sim->wait_kind + (severity == LCDP_ERROR);
    /* One lost command leaves the chip in the extended table, and the rest are not to blame. */
    if ((severity == LCDP_ERROR || !sim->command) && !(sim->command && sim->command->table == 1))
        sim_blame_command(sim, rule);
    sim_finding *found = earlier_finding(sim, format, code);
    if (!found && sim->finding_count == MOST_FINDINGS)
        found = &sim->findings[MOST_FINDINGS - 1];
    if (found) {
        found->finding.count++;
        found->finding.harmful |= harmful;
        if (severity > found->finding.severity)
            found->finding.severity = severity;
        return;
    }
    sim_finding *added = &sim->findings[sim->finding_count++];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(added->text, sizeof added->text, format, arguments);
    va_end(arguments);
    added->format = format;
    added->code = code;
    added->finding = (lcdp_finding){severity, rule, added->text, sim->line, 1, harmful};
}

bool sim_has_error(const lcdp_sim *sim)
{
    for (size_t i = 0; i < sim->finding_count; i++)
        if (sim->findings[i].finding.severity == LCDP_ERROR)
            return true;
    return false;
}

const lcdp_finding *lcdp_sim_finding(const lcdp_sim *sim, size_t index)
{
    return index < sim->finding_count ? &sim->findings[index].finding : NULL;
}

void sim_report_wait(lcdp_sim *sim, lcdp_severity severity, uint64_t waited, uint64_t needed,
                     const char *after)
{
    sim->wait_kind = (unsigned)(needed / 1000 + strlen(after));
    sim_report(sim, severity, false, "wait", "waited %s after %s; the %s %s %s",
               duration_text(waited).text, after, sim->model->name,
               severity == LCDP_ERROR ? "needs" : "is meant to get", duration_text(needed).text);
}

void sim_need_wait(lcdp_sim *sim, lcdp_severity severity, uint64_t since, uint64_t length,
                   const char *after)
{
    if (sim->now - since + sim->slack < length)
        sim_report_wait(sim, severity, sim->now - since, length, after);
}

bool sim_check_address(lcdp_sim *sim, const char *what, int value, int most)
{
    if (value > most)
        sim_error(sim, "address", "%s %d (command %02Xh) is out of range; the last is %d", what,
                  value, sim->code, most);
    return value <= most;
}

void sim_check_overdrive(lcdp_sim *sim, const char *what, int mv, int most_mv)
{
    if (mv > most_mv)
        sim_harm(sim, "voltage", "%s is %s V; the %s allows at most %s V", what,
                 decimal_text(mv, 1000).text, sim->model->name, decimal_text(most_mv, 1000).text);
}

void sim_check_underdrive(lcdp_sim *sim, const char *what, int mv, int least_mv)
{
    if (mv < least_mv)
        sim_error(sim, "voltage", "%s is %s V with the display on; the %s needs at least %s V",
                  what, decimal_text(mv, 1000).text, sim->model->name,
                  decimal_text(least_mv, 1000).text);
}

void sim_check_cold(lcdp_sim *sim, int mv, int cold_mv, int most_mv)
{
    if (mv <= most_mv && cold_mv > most_mv)
        sim_report(sim, LCDP_WARNING, true, "voltage",
                   "V0 is %s V, and the %s raises it to %s V in the cold, where 18 V is its limit; "
                   "lower vop or contrast by %s V",
                   volts(mv).text, sim->model->name, volts(cold_mv).text,
                   volts(cold_mv - most_mv).text);
}
