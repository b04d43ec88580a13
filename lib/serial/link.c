#include "serial/link.h"

#include "host/clock.h"
#include "host/files.h"
#include "host/words.h"

#include <errno.h>
#include <string.h>

#define MILLISECOND INT64_C(1000000)

/* Opening the port resets an Uno, and bytes would keep some boot loaders from ending. */
enum { RESET_MS = 2000, GREETING_MS = 250, GIVE_UP_MS = 3000, RESEND_MS = 100 };
enum { PORT_GONE = -1, NOTHING_HEARD = 0 };

#define link_fails(link, ...)                                                   \
    (scope_report((link)->owner, LCDP_ERROR, LCDP_OK, (place){0}, __VA_ARGS__), \
     (link)->is_greeted = false)

buffer list_serial_ports(scope *owner)
{
    buffer names = buffer_in(owner);
    serial_list(add_found_name, &names);
    buffer_sort_strings(&names);
    return names;
}

void link_close(serial_link *link)
{
    if (link->is_open)
        serial_close(link->port);
    link->is_open = link->is_greeted = false;
}

static bool lose_port(serial_link *link)
{
    link_close(link);
    return link_fails(link, "%s is gone; was the cable pulled?", link->spec->serial);
}

/* The size of the next sound packet, whose content is then at heard + 1. */
static int hear_until(serial_link *link, int64_t deadline_ns)
{
    for (int64_t left; (left = deadline_ns - monotonic_ns()) > 0;) {
        uint8_t byte = 0;
        int count = serial_read(link->port, &byte, 1, (int)(left / MILLISECOND) + 1);
        if (count < 0)
            return PORT_GONE;
        link->bytes_heard += (size_t)count;
        if (byte && link->heard_size < sizeof link->heard)
            link->heard[link->heard_size++] = byte;
        if (!count || byte)
            continue;
        uint8_t size = lcdpi_packet_open(link->heard, link->heard_size);
        link->heard_size = 0;
        if (size >= ANSWER_SIZE)
            return size;
    }
    return NOTHING_HEARD;
}

static bool write_greeting(const serial_link *link)
{
    const panel_spec *spec = link->spec;
    uint8_t packet[1 + HOSTS_GREETING_SIZE + PACKET_OVERHEAD] = {0, 0, PACKET_GREETING,
                                                                 PACKET_VERSION};
    uint8_t *content = packet + 2;
    packet_put_number(content + GREETING_CHIP, spec->chip->number, 2);
    content[GREETING_BUS] = (uint8_t)spec->panel.bus;
    content[GREETING_ADDRESS] = (uint8_t)spec->wiring.address;
    packet_put_number(content + GREETING_CLOCK, spec->panel.clock_hz, 4);
    lcdpi_packet_seal(packet + 1, HOSTS_GREETING_SIZE);
    return serial_write(link->port, packet, sizeof packet);
}

static bool open_port(serial_link *link)
{
    const char *name = link->spec->serial;
    int error = serial_open(name, &link->port);
    if (error == ENOENT) {
        buffer names = list_serial_ports(link->owner);
        return link_fails(link, "there is no port %s; %s%s", name,
                          names.size ? "there are " : "is the board plugged in?",
                          list_words(link->owner, buffer_end_strings(&names)));
    }
    if (error == EACCES)
        return link_fails(link,
                          "no permission to open %s; join its group (sudo usermod -aG dialout "
                          "$USER) and log in again",
                          name);
    if (error == EBUSY)
        return link_fails(link, "%s is in use; close the serial monitor or the other lcdpack",
                          name);
    if (error)
        return link_fails(link, "cannot open %s: %s", name,
                          error == ENOTTY ? "it is not a serial port" : strerror(error));
    link->is_open = true;
    /* A board that opening has reset is deaf for its first 65 ms. Any other answers at once. */
    return (write_greeting(link) &&
            hear_until(link, monotonic_ns() + RESET_MS * MILLISECOND) != PORT_GONE) ||
           lose_port(link);
}

static bool bridge_suits(serial_link *link, const uint8_t *greeting, int size)
{
    const panel_spec *spec = link->spec;
    if (greeting[GREETING_VERSION] != PACKET_VERSION || size < BOARDS_GREETING_SIZE)
        return link_fails(link,
                          "the bridge on %s speaks version %d, and this lcdpack %d; upload the "
                          "sketch from lcdpack bridge again",
                          spec->serial, greeting[GREETING_VERSION], PACKET_VERSION);
    uint32_t chip = packet_number(greeting + GREETING_CHIP, 2);
    if (chip != spec->chip->number)
        return link_fails(link,
                          "the bridge on %s is for the ST%u, not the %s; give that panel, or "
                          "upload another with lcdpack bridge",
                          spec->serial, chip, spec->chip->title);
    if (greeting[GREETING_BUS] == spec->panel.bus)
        return true;
    const char *bus = bus_names[min_int(greeting[GREETING_BUS], LCDP_BUS_8080_16)];
    return link_fails(link, "the bridge on %s drives its panel by %s, not %s; add --set bus=%s",
                      spec->serial, bus, bus_names[spec->panel.bus], bus);
}

static bool greet(serial_link *link)
{
    const uint8_t *heard = link->heard + 1;
    for (int attempt = 0; attempt < GIVE_UP_MS / GREETING_MS; attempt++) {
        int size = write_greeting(link) ? NOTHING_HEARD : PORT_GONE;
        int64_t deadline_ns = monotonic_ns() + GREETING_MS * MILLISECOND;
        while (size != PORT_GONE && (size = hear_until(link, deadline_ns)) > 0) {
            if (*heard == PACKET_GREETING && !bridge_suits(link, heard, size))
                return false;
            if (*heard == PACKET_GREETING && heard[GREETING_STATE] == BRIDGE_READY)
                return true;
        }
        if (size == PORT_GONE)
            return lose_port(link);
    }
    return link_fails(link,
                      "no bridge answers on %s%s; upload the sketch that lcdpack bridge writes",
                      link->spec->serial, link->bytes_heard ? ", though something else does" : "");
}

bool link_connect(serial_link *link)
{
    if (link->is_greeted)
        return true;
    link->count = link->first = 0;
    link->bytes_heard = 0;
    link->is_greeted = (link->is_open || open_port(link)) && greet(link);
    return link->is_greeted;
}

/* The zero first ends a packet whose own end was lost. */
static bool send_again(serial_link *link)
{
    bool ok = serial_write(link->port, (const uint8_t[]){0}, 1);
    for (int i = 0; i < link->count; i++)
        ok = ok && serial_write(link->port, link->unanswered[i].bytes, link->unanswered[i].size);
    link->sent_ns = monotonic_ns();
    return ok || lose_port(link);
}

static bool report_state(serial_link *link, int state)
{
    const panel_spec *spec = link->spec;
    if (state == BRIDGE_ALONE)
        return link_fails(link, "the board on %s has restarted; check its supply", spec->serial);
    if (state == BRIDGE_BUS_FAILED && spec->panel.bus == LCDP_BUS_I2C)
        return link_fails(link,
                          "the panel does not acknowledge at 0x%02X; check its wiring, supply, "
                          "reset pin and pull-ups, or --address",
                          (unsigned)spec->wiring.address);
    return link_fails(link, "the bridge on %s reports %s", spec->serial,
                      state == BRIDGE_BUS_FAILED ? "a failure of the panel's bus"
                                                 : "a packet that it cannot read");
}

static bool take_answer(serial_link *link, const uint8_t *answer, int size)
{
    if (*answer == PACKET_GREETING)
        return size < BOARDS_GREETING_SIZE || answer[GREETING_STATE] == BRIDGE_READY ||
               report_state(link, BRIDGE_ALONE);
    if (answer[1] != BRIDGE_READY)
        return report_state(link, answer[1]);
    int done = (answer[0] - link->first + PACKET_SEQUENCES) % PACKET_SEQUENCES;
    if (done > link->count)
        return true;
    if (!done) {
        bool hurries = !link->was_hurried;
        link->was_hurried = true;
        return !hurries || send_again(link);
    }
    link->count -= done;
    memmove(link->unanswered, link->unanswered + done, (size_t)link->count * sizeof(sent_packet));
    link->first = answer[0];
    link->progress_ns = link->sent_ns = monotonic_ns();
    /* What was sent twice is answered twice, which must not be taken for another request. */
    link->clean_answers =
        link->was_hurried && link->clean_answers < PACKET_WINDOW ? link->clean_answers + 1 : 0;
    link->was_hurried = link->clean_answers > 0;
    return true;
}

static bool wait_until_unanswered(serial_link *link, int most)
{
    while (link->is_greeted && link->count > most) {
        int64_t work_ns = link->unanswered[0].work_ns;
        if (monotonic_ns() > link->progress_ns + work_ns + GIVE_UP_MS * MILLISECOND) {
            link_close(link);
            return link_fails(link, "the bridge on %s has stopped answering; check the cable",
                              link->spec->serial);
        }
        int size = hear_until(link, link->sent_ns + work_ns + RESEND_MS * MILLISECOND);
        link->was_hurried |= size == NOTHING_HEARD;
        if (size == PORT_GONE)
            return lose_port(link);
        if (!(size ? take_answer(link, link->heard + 1, size) : send_again(link)))
            return false;
    }
    return link->is_greeted;
}

bool link_send(serial_link *link, span items, int64_t work_ns)
{
    if (!wait_until_unanswered(link, PACKET_WINDOW - 1))
        return false;
    sent_packet *packet = &link->unanswered[link->count];
    packet->bytes[1] = (uint8_t)((link->first + link->count) % PACKET_SEQUENCES);
    memcpy(packet->bytes + 2, items.bytes, items.size);
    packet->size = lcdpi_packet_seal(packet->bytes, (uint8_t)(items.size + 1));
    packet->work_ns = work_ns;
    if (!link->count++)
        link->progress_ns = link->sent_ns = monotonic_ns();
    return serial_write(link->port, packet->bytes, packet->size) || lose_port(link);
}

bool link_drain(serial_link *link)
{
    return wait_until_unanswered(link, 0);
}
