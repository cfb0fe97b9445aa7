#pragma once

/* The commands that set a chip up: the start-up bytes of its module's file, and those all need. */

#include "backends/controllers/dbi/layout.h"
#include "common/buffer.h"

/* In the buffer, each is a command, the number of its arguments, and those. */
enum { DBI_SEQUENCE_HEAD = 2 };

/* Reads init, whose commands are written as in C5:3E28, and notes its mistakes. */
int dbi_sequence_build(struct buffer *sequence, struct settings *settings,
		       const struct dbi_layout *layout);
