#include "tools/commands/commands.h"

static bool list_panels(lcdp_job *job)
{
    scope *owner = &job->owner;
    if (job->wants)
        return fail_usage(owner, "panels needs the name of the panel to write");
    buffer list = buffer_in(owner);
    for (const char *const *name = embedded_stems(owner, embedded_panels); *name; name++) {
        const panel_spec *spec = built_in_panel(owner, *name);
        if (!spec)
            return false;
        buffer_printf(&list, "%-13s %s  %3d x %-3d  %-4s  %s\n", *name, spec->chip->title,
                      spec->panel.width, spec->panel.height, bus_names[spec->panel.bus],
                      spec->description);
    }
    job_add_file(job, "-", buffer_span(&list));
    return true;
}

bool run_panels(lcdp_job *job)
{
    if (!job_count(job, OPT_INPUT))
        return list_panels(job);
    const setting *naming = job_inputs(job, 1, "one panel");
    const panel_spec *spec = naming ? job_named_panel(job, naming) : NULL;
    asset *made = spec ? asset_new(job, display_of(spec),
                                   scope_format(&job->owner, "%s_panel.ini", spec->name), false)
                       : NULL;
    if (!made)
        return false;
    buffer ini = buffer_in(&job->owner);
    panel_write_ini(spec, &ini);
    made->ini = buffer_span(&ini);
    c_add_comment(&made->code,
                  scope_format(&job->owner, "%s: the panel, for the encoders of `lcdpack runtime`.",
                               made->code.name));
    panel_write_c(spec, &made->code);
    if (!job->wants)
        job_add_file(job, "-", made->ini);
    return true;
}
