#pragma once

/* A line's words, and what a word can stand for. */

#include <stdbool.h>

enum { MOST_WORDS = 39 };

struct words {
	int count;
	const char *at[MOST_WORDS + 1]; /* ends in NULL */
};

/* Splits and unquotes. The words live in room, which needs twice the line's size and a byte. */
bool words_split(const char *line, char *room, struct words *ret);

bool word_is(const char *word, const char *other);

/* The dash before an option is often optional. */
const char *word_undashed(const char *word);

/* Its index among names, which end in NULL; or -1. */
int word_choice(const char *word, const char *const *names);

/* The decimal number that it starts with, held to MOST_NUMBER; else 0. */
int word_leading_number(const char *word);

/* Only if the whole word is a number as C writes them. It is held to what an int can hold. */
bool word_number(const char *word, int *ret);
