/* What every row of the tables of options and chips has to hold. */
#include "support.h"

#include "formats/panel_file.h"
#include "host/words.h"
#include "tools/commands/commands.h"

/* Whether the value passes when the option is read. */
static bool takes(const char *command, const option_row *row, const char *value)
{
    lcdp_job *job = lcdp_job_new(command, NULL);
    lcdp_job_set(job, row->option.name, value);
    job_value(job, row->id);
    bool ok = scope_ok(&job->owner);
    lcdp_job_free(job);
    return ok;
}

static void check_row(scope *owner, const subcommand *command, const option_row *row)
{
    const option_row *first = option_for(0, row->id);
    assert_ptr_equal(option_find(command->bit, row->option.name), row);
    assert_string_equal(row->option.name, first->option.name);
    assert_int_equal(row->option.letter, first->option.letter);
    assert_int_equal(row->traits & REPEATS, first->traits & REPEATS);
    assert_int_equal(row->type == TYPE_SWITCH, !row->option.value);
    assert_true(!row->by_default || takes(command->name, row, row->by_default));
    assert_true(row->type == TYPE_TEXT || !takes(command->name, row, "nonsense"));
    assert_true(row->type != TYPE_CHOICE || row->choices);
    if (row->option.value && !strchr(row->option.value, '=') &&
        (strstr(row->option.value, "FILE") || strstr(row->option.value, "FONT")))
        assert_true(row->traits & NAMES_FILE);
    if (row->type != TYPE_INTEGER && row->type != TYPE_NUMBER)
        return;
    const double tried[] = {row->least - 1, row->least, row->most, row->most + 1};
    for (size_t i = 0; i < COUNT_OF(tried); i++)
        assert_int_equal(takes(command->name, row, scope_format(owner, "%g", tried[i])),
                         i == 1 || i == 2);
}

TEST(every_option_row_is_sound)
{
    scope owner = {0};
    for (const subcommand *command = subcommands; command->name; command++)
        for (size_t i = 0; option_at(command->bit, i); i++)
            check_row(&owner, command, option_at(command->bit, i));
    scope_close(&owner);
}

static bool has_key(const chip_info *chip, const char *name)
{
    for (size_t i = 0; i < panel_key_count; i++)
        if (!strcmp(panel_keys[i].name, name) && chip_has_key(chip, &panel_keys[i]))
            return true;
    return false;
}

static void check_chip(scope *owner, const chip_info *chip)
{
    assert_true(chip->number && chip->kind && chip->buses && chip->supply_mv.most &&
                chip->bias.most);
    assert_true(chip->check && chip->least_period && chip->start && chip->turn_on &&
                chip->power_down);
    assert_true(chip->after_power_down && chip->prepare &&
                (shows_characters(chip) || chip->window_bytes));
    for (const char *const *key = chip->keys; *key; key++)
        assert_true(has_key(chip, *key));
    assert_int_equal(has_key(chip, "duty"), chip->duty_step > 0);
    assert_int_equal(has_key(chip, "frame_rate"), chip->frame_rate != NULL);
    assert_int_equal(has_key(chip, "temperature"), chip->slopes.step > 0);
    assert_int_equal(has_key(chip, "pwm"), chip->pwm.range != NULL);
    assert_int_equal(has_key(chip, "icons"), chip->icons.send != NULL);
    assert_int_equal(has_key(chip, "address"), chip->buses >> LCDP_BUS_I2C & 1);
    assert_true(chip->icons.segments <= MOST_ICON_SEGMENTS && chip->pwm.size <= MOST_PWM_SIZE);

    const panel_spec *spec = built_in_panel(owner, chip->name);
    assert_non_null(spec);
    assert_non_null(started_sim(owner, spec));
    const char *header =
        (const char *)embedded_runtime[!strcmp(embedded_runtime->name, "lcdpack_rt.c")].bytes;
    assert_non_null(strstr(header, scope_format(owner, "lcdp_%s_start", chip->name)));
    const char *too_high = scope_format(owner, "chip = %s\n%s", chip->name,
                                        has_key(chip, "vop") ? "vop = 40" : "supply = 9");
    scope quiet = {0};
    assert_null(
        panel_read(&quiet, "", (span){(const uint8_t *)too_high, strlen(too_high)}, NULL, true));
    scope_close(&quiet);
}

TEST(every_chip_entry_is_complete)
{
    scope owner = {0};
    for (const chip_info *const *chip = all_chips; *chip; chip++)
        check_chip(&owner, *chip);
    scope_close(&owner);
}

RUN_TESTS(WITH(every_option_row_is_sound), WITH(every_chip_entry_is_complete))
