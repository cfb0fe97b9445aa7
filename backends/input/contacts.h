#pragma once

/* Turns a touch sensor's reports of where fingers are into events on the panel's pixels. */

#include "backends/input/input.h"

enum { NO_FINGER = -1 };

/* Applied in this order, to positions that run from 0 to 1 on each axis. */
struct touch_map {
	bool swap, invert_x, invert_y;
	double matrix[6];  /* x' = m0 x + m1 y + m2, y' = m3 x + m4 y + m5 */
	int width, height; /* of the panel */
};

struct axis {
	int least, most; /* both are reached */
};

struct contacts {
	struct touch_map map;
	struct axis x, y; /* of the sensor; the driver sets them before it reports */
	struct contact {
		int finger;
		bool down; /* and reported so */
		int x, y;
		struct sensor_point sensor;
	} slots[CONTACTS_MAX];
};

struct touch_map touch_map_plain(int width, int height);

void contacts_init(struct contacts *contacts, const struct touch_map *map);

/* States what is in a slot now. finger is NO_FINGER, or a number that changes with the finger. */
void contacts_report(struct contacts *contacts, int slot, int finger, int x, int y,
		     struct input_sink *sink);

/* Cancels the slot's contact, and says nothing of finger for as long as it stays there. */
void contacts_ignore(struct contacts *contacts, int slot, int finger, struct input_sink *sink);

void contacts_cancel(struct contacts *contacts, struct input_sink *sink);
