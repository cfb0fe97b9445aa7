#pragma once

/* A verb's text: from its words, from standard input, or line by line with --follow. */

#include "clients/lcdctl/command.h"

struct feed {
	/* Gets UTF-8 without a NUL or a final line break. */
	int (*show)(struct command *command, const char *text);
	bool every_line; /* else only the newest of the lines that wait is shown */
};

int feed_run(struct command *command, const struct feed *feed);
