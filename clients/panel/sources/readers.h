#pragma once

/* The read functions of the source types. -ENODEV says that this machine has no such thing. */

#include <stdio.h>

#include "clients/panel/sources/source.h"

enum { SHARE_USED, BYTES_USED, BYTES_FREE, BYTES_TOTAL };

DEFINE_CLEANUP(FILE *, fclose)

#define cannot_read(reading, path) error_set(&(reading)->error, -errno, "cannot read %s: %m", path)

/* system.c */
int read_host(struct source *source, struct reading *reading);
int read_clock(struct source *source, struct reading *reading);
int read_field(struct source *source, struct reading *reading);
int read_cpu(struct source *source, struct reading *reading);
int read_memory(struct source *source, struct reading *reading);
int read_disk(struct source *source, struct reading *reading);
int read_temperature(struct source *source, struct reading *reading);

/* Whether a strftime pattern changes within a minute. */
bool clock_shows_seconds(const char *pattern);

/* network.c */
int read_address(struct source *source, struct reading *reading);
int read_rate(struct source *source, struct reading *reading);
int read_wifi(struct source *source, struct reading *reading);

/* outside.c */
int read_service(struct source *source, struct reading *reading);
int read_file(struct source *source, struct reading *reading);

/* Makes a reading of the start of any bytes: trimmed UTF-8, and the number that it starts with. */
int reading_from_bytes(struct reading *reading, const char *bytes, size_t size);
