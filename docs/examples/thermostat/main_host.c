/* main_host LANGUAGE > run.lcs records the thermostat, for `lcdpack sim` or `lcdpack send`. */
#include "screen.h"

#include <stdio.h>

int main(int count, char **arguments)
{
    static uint8_t bytes[100000];
    lcdp_lcs_writer writer;
    lcdp_lcs_writer_open(&writer, bytes, sizeof bytes);
    int language = count > 1 ? (unsigned char)*arguments[1] % '0' % 3 : 0;
    return thermostat_run(&writer.stream, language) != LCDP_OK ||
           fwrite(bytes, writer.size, 1, stdout) != 1;
}
