/* cc hello.c $(pkg-config --cflags --libs lcdmux) */

#include <lcdmux.h>
#include <stdio.h>

int main(void)
{
	struct lcdmux *lcd = lcdmux_open(NULL);
	int r = lcdmux_set_text(lcd, "greeting", "Hello", "row=%d align=center", 1);

	if (r < 0)
		fprintf(stderr, "%s\n", lcdmux_error(lcd));
	lcdmux_close(lcd);
	return r < 0;
}
