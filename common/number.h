#pragma once

/*
 * Reads the finite number that text starts with, with a decimal point or comma in any locale.
 * Returns what follows it and its spaces. NULL if there is none, or for the likes of 1,000, which
 * mean one thing or another by who wrote them.
 */
const char *number_scan(const char *text, double *ret);
