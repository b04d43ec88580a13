/* fake_board CHIP BUS TRACE [FAILING_BYTE]: the runtime's bridge, with its serial line on standard
 * input and output. What reaches the panel is added to TRACE, as .cmds. */
#include <lcdpack/lcdpack.h>

#include <stdio.h>
#include <stdlib.h>

typedef struct board {
    FILE *trace;
    long bytes_until_failure; /* the bus fails once */
} board;

static lcdp_status write_down(void *context, const lcdp_item *item)
{
    static const char *const words[] = {"cmd", "data", "reset", "delay", "pace", "frame"};
    board *own = context;
    bool was_sound = own->bytes_until_failure > 0;
    own->bytes_until_failure -= (long)item->count;
    if (was_sound && own->bytes_until_failure <= 0)
        return LCDP_ERROR_BUS;
    fputs(words[item->kind], own->trace);
    for (size_t i = 0; i < item->count; i++)
        fprintf(own->trace, " %02X", item->bytes[i]);
    if (item->kind > LCDP_ITEM_RESET)
        fprintf(own->trace, " %uus", item->microseconds);
    fputc('\n', own->trace);
    fflush(own->trace);
    return LCDP_OK;
}

static void reply(void *context, const uint8_t *bytes, size_t count)
{
    (void)context;
    fwrite(bytes, 1, count, stdout);
    fflush(stdout);
}

static void configure(void *context, uint32_t clock_hz, uint8_t address)
{
    const board *own = context;
    fprintf(own->trace, "# %u Hz at %02X\n", clock_hz, address);
}

int main(int count, char **arguments)
{
    board own = {count > 3 ? fopen(arguments[3], "a") : NULL,
                 count > 4 ? strtol(arguments[4], NULL, 10) : 0};
    if (!own.trace)
        return EXIT_FAILURE;
    lcdp_stream out = {write_down, &own, LCDP_OK};
    lcdp_bridge bridge = {.out = &out,
                          .chip = (uint16_t)strtol(arguments[1], NULL, 10),
                          .bus = (lcdp_bus_kind)strtol(arguments[2], NULL, 10),
                          .context = &own,
                          .reply = reply,
                          .configure = configure};
    lcdp_bridge_start(&bridge);
    for (int byte; (byte = getchar()) != EOF;)
        lcdp_bridge_receive(&bridge, (uint8_t)byte);
    return fclose(own.trace);
}
