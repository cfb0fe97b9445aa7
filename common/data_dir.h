#pragma once

/*
 * The path of something that ships with lcdmux, such as "modules", for the caller to free; NULL
 * without memory. The folder is $LCDMUX_DATA_DIR, else ../share/lcdmux as seen from the program
 * (in a build folder, a link to conf/), else the one that the build was told to install to.
 */
char *data_dir_path(const char *name);
