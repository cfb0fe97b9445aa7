#pragma once

/* The words of --simulate, [NAME=]MODULE[:SIZE], as [display] sections. */

#include "common/settings/ini.h"

/*
 * inis[0] is the config file. Fills the count places after it, each with an ini that holds one
 * word's section and its mistakes. The caller destroys them, even after a failure.
 */
int simulate_read(const char *const *words, size_t count, struct ini **inis);
