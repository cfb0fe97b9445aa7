#pragma once

/* Undoes what web pages and word processors do to text. These work in place, on UTF-8. */

/* Makes every kind of space, tabs too, a plain one, and drops what has no width. */
void pasted_mend_spaces(char *text);

/* Makes dashes, curly quotes, the signs for times and micro, and full-width forms ASCII. */
void pasted_mend_signs(char *text);
