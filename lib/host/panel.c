#include "host/panel.h"

lcdp_rect panel_view_size(const lcdp_panel *panel)
{
    return orient_rect((lcdp_rect){0, 0, panel->width, panel->height}, panel->width, panel->height,
                       lcdpi_turn_of_rotation(panel->rotation));
}

recording *with_start_up(scope *owner, const panel_spec *spec, backdrop behind,
                         const recording *content)
{
    const lcdp_panel *panel = &spec->panel;
    const chip_info *chip = spec->chip;
    recording *whole = recording_new(owner);
    if (!whole)
        return NULL;
    whole->compress = true;
    chip->start(&whole->stream, panel);
    if (!shows_characters(chip) && !behind.is_hidden)
        lcdp_clear(&whole->stream, panel, default_format(panel), behind.colour);
    whole->compress = false;

    bool on = false;
    BUFFER_EACH (const recorded_item, held, &content->items) {
        lcdp_item item = recording_item(content, held);
        if (item.kind == LCDP_ITEM_FRAME && !on)
            chip->turn_on(&whole->stream, panel);
        on |= item.kind == LCDP_ITEM_FRAME;
        lcdp_stream_put(&whole->stream, &item);
    }
    if (!on)
        chip->turn_on(&whole->stream, panel);
    return recording_check(owner, whole) ? whole : NULL;
}

recording *panel_start_up(scope *owner, const panel_spec *spec)
{
    return with_start_up(owner, spec, WHITE_BACKDROP, &(recording){0});
}

icon_place icon_place_of(const panel_spec *spec, int segment)
{
    int in_a_byte = spec->chip->icons.in_a_byte;
    int index = spec->panel.icons_reversed ? spec->chip->icons.segments - segment : segment - 1;
    return (icon_place){index / in_a_byte, 1U << (in_a_byte - 1 - index % in_a_byte)};
}
