#include "tools/commands/commands.h"

#include <lcdpack/st7032.h>

#include "tools/job/pictures.h"

#include <string.h>

static bool light_picture(lcdp_job *job, const panel_spec *spec, const setting *input, bool *lit)
{
    picture_settings settings = {
        .fit = FIT_NONE, .look = read_look(job), .background = LCDP_WHITE, .mono = true};
    styled_picture loaded;
    if (!load_picture(job, input, &settings, &loaded))
        return false;
    const lightmap picture = loaded.target;
    if (picture.height != 1 || picture.width > spec->chip->icons.segments)
        return fail_at(&job->owner, in_file(input->value),
                       "the picture is %d x %d; icons take one row of up to %d pixels",
                       picture.width, picture.height, spec->chip->icons.segments);
    for (int x = 0; x < picture.width; x++)
        lit[x + 1] |= picture.light[x] < light_of_srgb[THRESHOLD_MIDDLE];
    return true;
}

static bool refuse_name(scope *owner, const panel_spec *spec, place at, const char *word)
{
    if (!spec->icons.size)
        return fail_at(owner, at,
                       "\"%s\" is no segment number or picture, and %s has no icon names; "
                       "give them in its [icons] section",
                       word, spec->name);
    buffer list = buffer_in(owner);
    BUFFER_EACH (const named_icon, icon, &spec->icons)
        buffer_add_string(&list, icon->name);
    const char *const *names = buffer_end_strings(&list);
    return fail_at(owner, at, "%s has no icon \"%s\".%s It has: %s", spec->name, word,
                   suggest_word(owner, word, names), list_words(owner, names));
}

static bool light_word(scope *owner, const panel_spec *spec, place at, const char *word, bool *lit)
{
    BUFFER_EACH (const named_icon, icon, &spec->icons) {
        if (same_word(icon->name, word)) {
            lit[icon->segment] = true;
            return true;
        }
    }
    long first = 1;
    long last = spec->chip->icons.segments;
    const char *end = "";
    if (!same_word(word, "all")) {
        if (!parse_integer(word + starts_with_word(word, "s"), &first, &end))
            return refuse_name(owner, spec, at, word);
        last = first;
        if (*end && (*end != '-' || !parse_integer(end + 1, &last, NULL)))
            return refuse_name(owner, spec, at, word);
    }
    if (first < 1 || last < first || last > spec->chip->icons.segments)
        return fail_at(owner, at, "there is no segment %s; the %s has 1 to %d", word,
                       spec->chip->title, spec->chip->icons.segments);
    for (long segment = first; segment <= last; segment++)
        lit[segment] = true;
    return true;
}

bool run_icons(lcdp_job *job)
{
    scope *owner = &job->owner;
    if (!job_panel(job, "st7032"))
        return false;
    panel_spec *spec = job->spec;
    if (!spec->chip->icons.segments)
        return fail(owner, "the %s has no icons; the ST7032 and the ST7576 have",
                    spec->chip->title);
    bool keeps_contrast = shows_characters(spec->chip) && job_switch(job, OPT_KEEP_CONTRAST);
    if (keeps_contrast && !spec->panel.icons)
        return fail(
            owner,
            "with --keep-contrast only start-up turns the icons on, so the panel needs icons = on");
    spec->panel.icons = true;
    bool lit[MOST_ICON_SEGMENTS + 1] = {false};
    JOB_EACH (job, OPT_INPUT, input) {
        char word[128];
        bool is_picture = (strchr(input->value, '.') || !strcmp(input->value, "-"));
        if (is_picture)
            light_picture(job, spec, input, lit);
        for (const char *rest = input->value; !is_picture && next_word(&rest, word, sizeof word);)
            light_word(owner, spec, input->at, word, lit);
    }
    size_t size = (size_t)(spec->chip->icons.segments / spec->chip->icons.in_a_byte);
    uint8_t *bytes = scope_alloc(owner, size, 1);
    asset *made = scope_ok(owner) ? asset_new(job, display_of(spec), "icons", false) : NULL;
    if (!made)
        return false;
    size_t count = 0;
    for (int segment = 1; segment <= spec->chip->icons.segments; segment++) {
        icon_place at = icon_place_of(spec, segment);
        bytes[at.address] |= (uint8_t)(lit[segment] ? at.mask : 0);
        count += lit[segment];
    }
    made->bin = (span){bytes, size};
    made->summary = scope_format(owner, "%zu lit icon segment%s", count, plural(count));
    c_describe_icons(&made->code, made->summary, spec, lit, made->bin);
    spec->chip->prepare(&made->content->stream, &spec->panel, &(pixel_mode){0});
    if (keeps_contrast)
        lcdp_st7032_load_icons(&made->content->stream, &spec->panel, bytes);
    else
        spec->chip->icons.send(&made->content->stream, &spec->panel, bytes);
    return asset_finish_stream(job, made);
}
