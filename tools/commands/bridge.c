#include "tools/commands/commands.h"

#include "tools/job/folder.h"
#include "tools/job/sketch.h"

#include <string.h>

static void introduce(const panel_spec *spec, buffer *to)
{
    lcdp_bus_kind bus = spec->panel.bus;
    buffer_printf(
        to,
        "// A bridge from USB to an %s on %s, written by lcdpack bridge. Upload it, and give\n"
        "// lcdpack send or lcdpack edit --bus serial:PORT.\n//\n",
        spec->chip->title,
        bus == LCDP_BUS_I2C   ? "I2C"
        : bus == LCDP_BUS_SPI ? "4-line SPI"
                              : "9-bit SPI");
}

/* Arduino wants a sketch to have the name of its folder. */
static const char *sketch_name(scope *owner, const char *folder)
{
    char real[LONGEST_PATH];
    const char *whole = path_with_slashes(owner, system_real_path(folder, real) ? folder : real);
    size_t length = strlen(whole);
    while (length > 1 && whole[length - 1] == '/')
        length--;
    return scope_format(owner, "%s.ino", path_base(scope_copy(owner, whole, length)));
}

/* A folder's sketch may be someone's own work. */
static bool is_free_for_bridge(scope *owner, const char *path)
{
    static const char mark[] = "// A bridge from USB";
    if (!path_exists(path))
        return true;
    scope work = scope_child(owner);
    source in;
    span start = source_open(&work, path, &in) ? source_peek(&in, strlen(mark)) : (span){0};
    bool is_ours = start.size >= strlen(mark) && !memcmp(start.bytes, mark, strlen(mark));
    scope_close(&work);
    return is_ours ||
           fail(owner, "%s is another sketch; give the bridge a folder of its own", path);
}

bool run_bridge(lcdp_job *job)
{
    scope *owner = &job->owner;
    const char *folder = job_folder(job);
    const panel_spec *spec = folder ? job_panel(job, NULL) : NULL;
    if (!spec)
        return false;
    lcdp_bus_kind bus = spec->panel.bus;
    buffer sketch = buffer_in(owner);
    introduce(spec, &sketch);
    if (!sketch_open_port(spec, "", &sketch))
        return false;
    buffer_printf(
        &sketch,
        "static const uint16_t chip = %u;\nstatic const lcdp_bus_kind bus = LCDP_BUS_%s;\n",
        spec->chip->number, c_upper(owner, bus_names[bus]));
    buffer_puts(&sketch, (const char *)embedded_find(embedded_arduino, "Bridge")->bytes);

    const char *name = sketch_name(owner, folder);
    if (!is_free_for_bridge(owner, scope_format(owner, "%s/%s", folder, name)))
        return false;
    folder_add(job, folder, name, buffer_span(&sketch));
    folder_add_embedded(job, folder, embedded_find(embedded_arduino, "LcdPackPort"));
    folder_add_embedded(job, folder, embedded_find(embedded_arduino, sketch_port_of(spec)));
    folder_add_runtime(job, folder);
    note(owner,
         "%s/%s begins with the wiring and the logic levels; read those before you connect the "
         "panel",
         folder, name);
    return true;
}
