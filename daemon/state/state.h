#pragma once

/*
 * Lets `keep` layers, pages and light settings outlive the daemon. The state file holds the calls
 * that would make them again, so it stays readable for as long as the API stays compatible.
 */

#include "daemon/api/api.h"

enum { STATE_VERSION = 1 };

struct state;

/* Puts back what the folder holds if `restore`, and from then on keeps it up to date. */
int state_create(struct api *api, const char *folder, bool restore, struct state **ret);

/* First stores what has changed. */
void state_destroy(struct state *state);
