/* Apart from files.c, since it holds under Node too. */
#include "system/system.h"

bool system_lists_open_files(const char *folder, bool *are_ours)
{
    file_state ours = file_state_of("/dev/fd");
    file_state given = file_state_of(*folder ? folder : ".");
    *are_ours = given.inode == ours.inode;
    return ours.exists && given.exists && given.device == ours.device;
}
