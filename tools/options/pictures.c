#include "tools/options/pictures.h"

#include "formats/lut_file.h"
#include "formats/text_file.h"

static orientation read_turn(lcdp_job *job)
{
    orientation flips = (orientation)job_value(job, OPT_FLIP).choice;
    return lcdpi_turn_then(lcdpi_turn_of_rotation(90 * job_value(job, OPT_ROTATE).choice), flips);
}

static void read_fit(lcdp_job *job, lcdp_rect room, picture_settings *settings)
{
    option_value asked = job_value(job, OPT_SIZE);
    lcdp_rect size = asked.rect;
    settings->percent = asked.integer;
    settings->width = size.width;
    settings->height = size.height;
    settings->fit = FIT_CONTAIN;
    if (settings->percent || !size.width != !size.height)
        return;
    fit_mode unasked = room.width ? FIT_SHRINK : FIT_NONE;
    settings->fit =
        (fit_mode)job_choice_or(job, OPT_FIT, (int)(size.width ? FIT_CONTAIN : unasked));
    if (size.width || settings->fit == FIT_NONE)
        return;
    settings->width = room.width;
    settings->height = room.height;
    if (!room.width)
        (void)fail_usage(&job->owner, "--fit needs --size here");
}

static bool sets_tone(lcdp_job *job, const option_row *row)
{
    if (!(row->traits & SETS_TONE) || !job_has(job, row->id))
        return false;
    if (row->type == TYPE_SWITCH)
        return job_switch(job, row->id);
    return !row->neutral || find_word(job_text(job, row->id, ""), row->neutral) < 0;
}

/* A command that was tuned by hand keeps its bytes. Null unless an option makes the look plain. */
static const char *option_that_implies_look(lcdp_job *job)
{
    const option_row *row;
    for (size_t i = 0; !job_has(job, OPT_LOOK) && (row = option_at(job->command->bit, i)); i++)
        if (sets_tone(job, row))
            return row->option.name;
    return NULL;
}

look read_look(lcdp_job *job)
{
    return option_that_implies_look(job) ? LOOK_PLAIN : (look)job_value(job, OPT_LOOK).choice;
}

/* Mono artwork is ink or paper, with no tones to adjust or dither. */
static bool has_tones(const picture_settings *settings)
{
    return !settings->mono || settings->look != LOOK_ART;
}

void read_picture_settings(lcdp_job *job, lcdp_rect room, picture_settings *settings)
{
    read_fit(job, room, settings);
    settings->crop = job_value(job, OPT_CROP).rect;
    settings->trims = job_switch(job, OPT_TRIM);
    settings->turn = read_turn(job);
    settings->look = read_look(job);
    settings->plain_by = option_that_implies_look(job);
    settings->has_key = job_value(job, OPT_TRANSPARENT).is_given;
    settings->key = job_value(job, OPT_TRANSPARENT).colour;
    settings->invert = job_switch(job, OPT_INVERT);
    settings->background = job_value(job, OPT_BACKGROUND).colour;
    settings->has_background = job_has(job, OPT_BACKGROUND);
    if (!has_tones(settings))
        return;
    option_value gamma = job_value(job, OPT_GAMMA);
    settings->adjust = (adjustments){.gamma = gamma.is_given ? gamma.number : 0,
                                     .brightness = job_value(job, OPT_BRIGHTNESS).number / 100,
                                     .contrast = job_value(job, OPT_CONTRAST).number / 100,
                                     .sharpen = job_value(job, OPT_SHARPEN).number,
                                     .auto_levels = job_switch(job, OPT_AUTO_LEVELS)};
}

dither_options read_dither(lcdp_job *job, const picture_settings *settings, dither_method fallback)
{
    bool mono = settings->mono;
    if (!has_tones(settings))
        return (dither_options){DITHER_AUTO, THRESHOLD_MIDDLE};
    if (mono && job_has(job, OPT_THRESHOLD))
        fallback = DITHER_NONE;
    dither_options options = {(dither_method)job_choice_or(job, OPT_DITHER, (int)fallback),
                              THRESHOLD_MIDDLE};
    if (mono && options.method == DITHER_NONE) {
        option_value threshold = job_value(job, OPT_THRESHOLD);
        options.threshold = threshold.choice < 0 ? threshold.integer : THRESHOLD_AUTO;
    }
    return options;
}

static bool is_row_major(lcdp_format format)
{
    return format == LCDP_MONO_MSB || format == LCDP_MONO_LSB;
}

static bool read_format(lcdp_job *job, const picture_pipeline *pipeline, lcdp_format *format)
{
    if (!pipeline->display.spec) {
        *format = (lcdp_format)job_choice_or(job, OPT_FORMAT, LCDP_MONO);
        return scope_ok(&job->owner);
    }
    const chip_info *chip = pipeline->display.spec->chip;
    if (shows_characters(chip))
        return fail(&job->owner, "the ST7032 shows characters, not pixels; lcdpack glyphs cuts a "
                                 "picture into its cells");
    const setting *given = job_last(job, OPT_FORMAT);
    option_value chosen = job_value(job, OPT_FORMAT);
    *format = chosen.is_given ? (lcdp_format)chosen.choice
                              : default_format(&pipeline->display.spec->panel);
    if (given && !chosen.is_given)
        return false;
    if (chip->chip->formats >> *format & 1 || (is_row_major(*format) && !job_wants_stream(job)))
        return true;
    buffer names = buffer_in(&job->owner);
    for (int i = 0; format_names[i]; i++)
        if (chip->chip->formats >> i & 1)
            buffer_list(&names, format_names[i]);
    return fail_coded(
        &job->owner, MESSAGE_NOT_ON_CHIP, LCDP_ERROR_INPUT, given ? given->at : job->owner.at,
        "the %s has no format %s; it has %s (and for arrays alone, mono-msb and mono-lsb)",
        chip->title, job_text(job, OPT_FORMAT, ""), buffer_text(&names));
}

static bool read_flags(lcdp_job *job, picture_pipeline *pipeline, lcdp_format format)
{
    if (lcdp_format_is_mono(format))
        return true;
    if (pipeline->display.spec)
        pipeline->flags = lcdpi_bus_flags(&pipeline->display.spec->panel);
    if (lcdp_format_bits(format, pipeline->flags) % 16 == 0 && job_switch(job, OPT_SWAP_BYTES))
        pipeline->flags |= LCDP_SWAP_BYTES;
    pipeline->in_words = lcdp_format_bits(format, pipeline->flags) % 16 == 0 &&
                         job_wants_arrays(job) && job_switch(job, OPT_WORDS);
    if (job_switch(job, OPT_BGR))
        pipeline->flags |= LCDP_BGR;
    if (pipeline->flags & LCDP_SWAP_BYTES && job_wants_stream(job))
        return job_refuse_option(
            job, OPT_SWAP_BYTES,
            "--swap-bytes has no meaning in a stream: the chip takes the high byte first");
    if (pipeline->flags & LCDP_BGR && job_wants_stream(job))
        return job_refuse_option(
            job, OPT_BGR,
            "--bgr has no meaning in a stream; for glass with blue first use --set bgr=on");
    return true;
}

static bool read_levels(lcdp_job *job, picture_pipeline *pipeline, lcdp_format format)
{
    const setting *given =
        format_uses_lut(format) && pipeline->display.spec ? job_last(job, OPT_LUT) : NULL;
    int choice = given ? option_choice(given->row, given->value) : LUT_STANDARD;
    if (choice >= 0)
        return pipeline_set_format(pipeline, format, choice == LUT_FIT);
    span bytes;
    const char *name;
    uint8_t lut[LCDP_ST7628_LUT_SIZE];
    return pipeline_set_format(pipeline, format, false) &&
           job_read(job, given, TEXT_FILE_LIMIT, "a LUT", &bytes, &name) &&
           lut_read(&job->owner, name, bytes, lut) && pipeline_set_lut(pipeline, lut);
}

static display read_display(lcdp_job *job)
{
    if (!is_for_any_display(job))
        return display_of(job_panel(job, NULL));
    lcdp_format format = (lcdp_format)job_choice_or(job, OPT_FORMAT, LCDP_MONO);
    if (job_wants_stream(job)) {
        (void)fail_usage(&job->owner, "a command stream is for one chip, so it needs a panel: give "
                                      "-p NAME or FILE");
        return display_of(NULL);
    }
    display any = any_display(&job->owner, format);
    any.is_oled = lcdp_format_is_mono(format) && job_switch(job, OPT_OLED);
    return any;
}

static bool read_room(lcdp_job *job, picture_pipeline *pipeline)
{
    if (!pipeline->display.spec)
        return true;
    lcdp_rect view = panel_view_size(&pipeline->display.spec->panel);
    lcdp_rect at = job_value(job, OPT_AT).rect;
    pipeline->is_centred = job_is_centred(job);
    pipeline->must_fit = job_wants_stream(job);
    pipeline->is_viewed = job_wants_view(job);
    pipeline->room = (lcdp_rect){at.x, at.y, view.width - at.x, view.height - at.y};
    return (pipeline->room.width > 0 && pipeline->room.height > 0) ||
           fail(&job->owner, "--at %d,%d is outside the panel's %d x %d", at.x, at.y, view.width,
                view.height);
}

/* Over black, a colour can be told from its alpha most exactly. */
static void keep_alpha(picture_settings *settings)
{
    settings->keeps_alpha = true;
    if (!settings->mono && !settings->has_background)
        settings->background = LCDP_BLACK;
}

static bool open_pipeline(lcdp_job *job, picture_pipeline *pipeline, bool for_pictures)
{
    *pipeline = (picture_pipeline){.owner = &job->owner,
                                   .display = read_display(job),
                                   .dither = {DITHER_NONE, THRESHOLD_MIDDLE}};
    lcdp_format format = LCDP_MONO;
    if (!pipeline->display.viewer || !read_format(job, pipeline, &format) ||
        !read_flags(job, pipeline, format) || !read_room(job, pipeline))
        return false;
    pipeline->settings = (picture_settings){.fit = FIT_NONE,
                                            .look = LOOK_PLAIN,
                                            .background = job_value(job, OPT_BACKGROUND).colour,
                                            .mono = lcdp_format_is_mono(format)};
    if (for_pictures)
        read_picture_settings(job, pipeline->room, &pipeline->settings);
    if (pipeline->display.is_oled && !job_has(job, OPT_BACKGROUND))
        pipeline->settings.background = LCDP_BLACK;
    if (for_pictures) {
        pipeline->dither = read_dither(job, &pipeline->settings, DITHER_AUTO);
        pipeline->settings.dithers = pipeline->dither.method != DITHER_NONE && format < LCDP_RGB666;
        if (job->command->bit == CMD_SPRITES ||
            (job_wants_arrays(job) && job_switch(job, OPT_MASK)))
            keep_alpha(&pipeline->settings);
    }
    return scope_ok(&job->owner) && read_levels(job, pipeline, format);
}

bool read_pipeline(lcdp_job *job, picture_pipeline *pipeline)
{
    return open_pipeline(job, pipeline, true);
}

bool read_exact_pipeline(lcdp_job *job, picture_pipeline *pipeline)
{
    return open_pipeline(job, pipeline, false);
}
