#pragma once

/* A client's bytes, in any pieces, to lines, and lines to commands. */

#include "clients/lcdproc/model/client.h"

void input_feed(struct client *client, const char *bytes, size_t size);

/* No more will come. A last line needs no end. */
void input_end(struct client *client);
