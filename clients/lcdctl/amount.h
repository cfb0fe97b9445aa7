#pragma once

/* Numbers as people type them. The errors are of wrong usage. */

#include "clients/lcdctl/command.h"

/* 0.42, 0,42 or 42%, with spaces around it. For the last, *ret is 42 and *ret_percent true. */
int amount_parse(struct command *command, const char *text, double *ret, bool *ret_percent);

/* 60% or 0.6, as 0 to 1. */
int amount_parse_level(struct command *command, const char *text, double *ret);

int amount_parse_int(struct command *command, const char *text, int *ret);
