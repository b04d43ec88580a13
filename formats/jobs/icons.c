#include "formats/jobs/pipeline.h"

#include <lcdpack/st7032.h>
#include <lcdpack/st7576.h>

#include <string.h>

enum { MOST_SEGMENTS = 102, SEGMENTS_PER_BYTE = 5 };

typedef struct icon_place {
    int address;
    unsigned mask;
} icon_place;

static icon_place place_of(const panel_spec *spec, int segment)
{
    if (spec->chip->bit == CHIP_ST7576)
        return (icon_place){segment - 1, 1};
    int index = spec->panel.icons_reversed ? spec->chip->icon_segments - segment : segment - 1;
    return (icon_place){index / SEGMENTS_PER_BYTE, 0x10U >> index % SEGMENTS_PER_BYTE};
}

static bool light_picture(lcdp_job *job, const panel_spec *spec, const setting *input, bool *lit)
{
    canvas picture;
    bool transparent;
    if (!load_picture(job, input,
                      &(framing){.fit = FIT_NONE, .background = LCDP_WHITE, .mono = true}, &picture,
                      &transparent))
        return false;
    if (picture.height != 1 || picture.width > spec->chip->icon_segments)
        return fail_at(&job->owner, in_file(input->value),
                       "the picture is %d x %d; icons take one row of up to %d pixels",
                       picture.width, picture.height, spec->chip->icon_segments);
    for (int x = 0; x < picture.width; x++)
        lit[x + 1] |= picture.light[x] < light_of_srgb[THRESHOLD_MIDDLE];
    return true;
}

static bool refuse_name(lcdp_job *job, const panel_spec *spec, const setting *input,
                        const char *word)
{
    scope *owner = &job->owner;
    const char **names =
        scope_alloc(owner, BUFFER_COUNT(&spec->icons, named_icon) + 1, sizeof(char *));
    size_t count = 0;
    BUFFER_EACH (const named_icon, icon, &spec->icons)
        if (names)
            names[count++] = icon->name;
    if (!count)
        return fail_at(owner, input->at,
                       "\"%s\" is no segment number or picture, and %s has no icon names; "
                       "give them in its [icons] section",
                       word, spec->name);
    return fail_at(owner, input->at, "%s has no icon \"%s\".%s It has: %s", spec->name, word,
                   suggest_word(owner, word, names), list_words(owner, names));
}

static bool light_word(lcdp_job *job, const panel_spec *spec, const setting *input,
                       const char *word, bool *lit)
{
    BUFFER_EACH (const named_icon, icon, &spec->icons) {
        if (same_word(icon->name, word)) {
            lit[icon->segment] = true;
            return true;
        }
    }
    long first = 1;
    long last = spec->chip->icon_segments;
    const char *end = "";
    if (!same_word(word, "all")) {
        if (!parse_integer(word + starts_with_word(word, "s"), &first, &end))
            return refuse_name(job, spec, input, word);
        last = first;
        if (*end && (*end != '-' || !parse_integer(end + 1, &last, NULL)))
            return refuse_name(job, spec, input, word);
    }
    if (first < 1 || last < first || last > spec->chip->icon_segments)
        return fail_at(&job->owner, input->at, "there is no segment %s; the %s has 1 to %d", word,
                       spec->chip->title, spec->chip->icon_segments);
    for (long segment = first; segment <= last; segment++)
        lit[segment] = true;
    return true;
}

static void describe_icon(asset *made, const char *name, int segment)
{
    scope *owner = made->code.items.owner;
    icon_place at = place_of(made->spec, segment);
    c_add_hex_constant(&made->code, scope_format(owner, "%s_address", name), (unsigned)at.address);
    c_add_hex_constant(&made->code, scope_format(owner, "%s_mask", name), at.mask);
}

static void describe_icons(scope *owner, asset *made, const bool *lit)
{
    const panel_spec *spec = made->spec;
    c_add_comment(&made->code, scope_format(owner, "%s: %s for the %s: %s.", made->code.name,
                                            made->summary, spec->chip->title,
                                            spec->chip->bit == CHIP_ST7032
                                                ? "ICON RAM from address 0, five segments a byte"
                                                : "page 9 from column 0, a segment in each bit 0"));
    c_add_constant(&made->code, "size", (long)made->bin.size);
    c_add_array(&made->code, (c_array){.suffix = "", .bytes = made->bin});
    bool named[MOST_SEGMENTS + 1] = {false};
    BUFFER_EACH (const named_icon, icon, &spec->icons) {
        describe_icon(made, c_name_from(owner, icon->name, NULL), icon->segment);
        named[icon->segment] = true;
    }
    for (int segment = 1; segment <= spec->chip->icon_segments; segment++)
        if (lit[segment] && !named[segment])
            describe_icon(made, scope_format(owner, "s%d", segment), segment);
}

bool run_icons(lcdp_job *job)
{
    scope *owner = &job->owner;
    if (!job_panel(job, "st7032"))
        return false;
    panel_spec *spec = job->spec;
    if (!spec->chip->icon_segments)
        return fail(owner, "the %s has no icons; the ST7032 and the ST7576 have",
                    spec->chip->title);
    spec->panel.icons = true;
    bool lit[MOST_SEGMENTS + 1] = {false};
    JOB_EACH (job, OPT_INPUT, input) {
        char word[128];
        bool is_picture = (strchr(input->value, '.') || !strcmp(input->value, "-"));
        if (is_picture)
            light_picture(job, spec, input, lit);
        for (const char *rest = input->value; !is_picture && next_word(&rest, word, sizeof word);)
            light_word(job, spec, input, word, lit);
    }
    bool characters = spec->chip->bit == CHIP_ST7032;
    size_t size = (size_t)spec->chip->icon_segments / (characters ? SEGMENTS_PER_BYTE : 1);
    uint8_t *bytes = scope_alloc(owner, size, 1);
    asset *made = scope_ok(owner) ? asset_new(job, spec, "icons", false) : NULL;
    if (!made)
        return false;
    size_t count = 0;
    for (int segment = 1; segment <= spec->chip->icon_segments; segment++) {
        icon_place at = place_of(spec, segment);
        bytes[at.address] |= (uint8_t)(lit[segment] ? at.mask : 0);
        count += lit[segment];
    }
    made->bin = (span){bytes, size};
    made->summary = scope_format(owner, "%zu lit icon segment%s", count, plural(count));
    describe_icons(owner, made, lit);
    spec->chip->prepare(&made->content->stream, &spec->panel, &(pixel_mode){0});
    if (characters)
        lcdp_st7032_icons(&made->content->stream, &spec->panel, bytes);
    else
        lcdp_st7576_icons(&made->content->stream, bytes);
    return asset_finish_stream(job, made);
}
