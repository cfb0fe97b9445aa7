#pragma once

/* One printable line to standard error, with a priority prefix when that is the journal. */

#include <syslog.h>

#include "common/macros.h"

/* Any thread may call it. LOG_DEBUG lines need LCDMUX_DEBUG in the environment. */
void log_line(int priority, const char *format, ...) PRINTF_LIKE(2, 3);

#define log_error(...) log_line(LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_line(LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_line(LOG_INFO, __VA_ARGS__)
#define log_debug(...) log_line(LOG_DEBUG, __VA_ARGS__)
