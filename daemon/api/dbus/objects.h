#pragma once

/* The manager's and the displays' objects: their methods, made from the table, and properties. */

#include "daemon/api/dbus/peer.h"

struct objects;

/* Borrows peers, to which the calls go. */
int objects_create(struct peers *peers, struct objects **ret);
void objects_destroy(struct objects *objects);

/* Puts them on this connection, and no longer on the one before. bus may be NULL. */
int objects_export(struct objects *objects, sd_bus *bus);
