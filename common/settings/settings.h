#pragma once

/*
 * One section of a file that a user wrote. Whoever needs a key asks for it by type, so a
 * controller declares its keys simply by reading them.
 *
 * A getter never fails. It returns the fallback when the key is absent; when the value is
 * wrong it also notes the mistake with file and line, so that one run reports them all. It
 * remembers the value in effect for settings_print(), and that the key exists, so that what
 * nobody asked for is reported with a suggestion. A fallback that the key could not be given,
 * such as one out of range, stands for "not set" and is not printed.
 *
 * Strings that are returned live as long as the settings. Copy what you keep.
 */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/macros.h"

struct settings;

/* Whether the user, or a file of defaults beneath theirs, gave the key. */
bool settings_has(struct settings *settings, const char *key);

/* The same without asking for it: the key does not become a known one. */
bool settings_peek(const struct settings *settings, const char *key);

/* Like settings_has(), but absence is a mistake. example is a value to suggest. */
bool settings_require(struct settings *settings, const char *key, const char *example);

/* Notes a mistake at the key's line, or at the section's when the key is absent or NULL. */
void settings_fail(struct settings *settings, const char *key, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Whether this section has had a mistake. */
bool settings_failed(const struct settings *settings);

/*
 * Gives the key a value as if a file of defaults had, unless it has one. This is how a choice
 * such as `backpack = mjkdz` sets the defaults of other keys.
 */
void settings_default(struct settings *settings, const char *key, const char *value);

/* Sets how settings_print() spells a value that the caller has parsed itself. */
void settings_spell(struct settings *settings, const char *key, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Lets the key be present without effect, as `device` is under `bus = sim`. */
void settings_allow(struct settings *settings, const char *key);

/* A name or a path: pasted dashes and the like become ASCII, and `;` starts a comment. */
const char *settings_string(struct settings *settings, const char *key, const char *fallback);

/* Words for people, or a shell command: every sign stays as it was written. May be empty. */
const char *settings_text(struct settings *settings, const char *key, const char *fallback);

bool settings_bool(struct settings *settings, const char *key, bool fallback);

/* The index of the value among choices, which end in NULL. fallback may be -1. */
int settings_choice(struct settings *settings, const char *key, const char *const *choices,
		    int fallback);

/* Decimal, or hexadecimal after 0x. */
long settings_int(struct settings *settings, const char *key, long least, long most, long fallback);
double settings_real(struct settings *settings, const char *key, double least, double most,
		     double fallback);

/* 60% as 0.6. */
double settings_percent(struct settings *settings, const char *key, double fallback);

/* 70us, 10s, 5min, ... in microseconds. `off` and `never` give NEVER, if most is NEVER. */
uint64_t settings_duration(struct settings *settings, const char *key, uint64_t least,
			   uint64_t most, uint64_t fallback);

/* 100000, 400kHz, 10 MHz, ... in hertz. */
unsigned settings_frequency(struct settings *settings, const char *key, unsigned least,
			    unsigned most, unsigned fallback);

/*
 * A 7-bit I2C address. Refuses what is ambiguous: `27`, and the 8-bit forms. Unless the fallback
 * is above 0x3f, those include the doubles of the port expanders' addresses, such as 0x4e.
 */
unsigned settings_address(struct settings *settings, const char *key, unsigned fallback);

/* As common/color.h has it. */
uint32_t settings_color(struct settings *settings, const char *key, uint32_t fallback);

/* 20x4. Returns false, and leaves both alone, when the key is absent or wrong. */
bool settings_size(struct settings *settings, const char *key, int most, int *width, int *height);

/* Lists take commas or spaces. These return the count: 0 when the key is absent or wrong. */
size_t settings_words(struct settings *settings, const char *key, const char **words, size_t most);
size_t settings_ints(struct settings *settings, const char *key, long least, long greatest,
		     long *values, size_t most);
size_t settings_reals(struct settings *settings, const char *key, double *values, size_t most);

/* GPIO lines as 17, GPIO17 or BCM17. Each is claimed as by settings_claim_line(). */
size_t settings_lines(struct settings *settings, const char *key, unsigned *lines, size_t most);

/* One GPIO line, or -1. */
int settings_line(struct settings *settings, const char *key);

/* Reads and claims a line that is part of a word, as in Up:5. -1 after noting a mistake. */
int settings_line_in(struct settings *settings, const char *key, const char *word);

/*
 * Says that key takes something that only one key in the whole file can have, named as a user
 * would: "address 0x27 on /dev/i2c-1". A second claim is a mistake that names the first.
 */
void settings_claim(struct settings *settings, const char *key, const char *format, ...)
	PRINTF_LIKE(3, 4);

/* Before reading the key: why two sections cannot share its value. why must be a literal. */
void settings_explain_claim(struct settings *settings, const char *key, const char *why);

/* Claims a line of the chip that this section's `gpiochip` names. */
void settings_claim_line(struct settings *settings, const char *key, unsigned line);

/* Claims a line of the Pi's own chip for a bus, which other keys on that bus may share. */
void settings_claim_bus_line(struct settings *settings, const char *key, unsigned line);

/* From now on this section's claims can clash only with its own: its wires are simulated. */
void settings_claim_apart(struct settings *settings);
