#include "backends/input/contacts.h"

struct touch_map touch_map_plain(int width, int height)
{
	return (struct touch_map){ .matrix = { 1, 0, 0, 0, 1, 0 },
				   .width = width,
				   .height = height };
}

void contacts_init(struct contacts *contacts, const struct touch_map *map)
{
	*contacts = (struct contacts){ .map = *map };
	for (int i = 0; i < CONTACTS_MAX; i++)
		contacts->slots[i].finger = NO_FINGER;
}

/* The middle of the sensor's step, so that equal resolutions map one to one, inverted or not. */
static double fraction(struct axis axis, int value)
{
	return ((double)value - axis.least + 0.5) / ((double)axis.most - axis.least + 1);
}

static int pixel(double position, int size)
{
	return position > 0 ? (int)MIN(position * size, size - 1) : 0;
}

static void locate(const struct contacts *contacts, int raw_x, int raw_y, struct contact *contact)
{
	const struct touch_map *map = &contacts->map;
	const double *m = map->matrix;
	double across = fraction(contacts->x, raw_x), along = fraction(contacts->y, raw_y);
	double x = map->swap ? along : across, y = map->swap ? across : along;

	if (map->invert_x)
		x = 1 - x;
	if (map->invert_y)
		y = 1 - y;
	contact->sensor = (struct sensor_point){ true, x, y };
	contact->x = pixel(m[0] * x + m[1] * y + m[2], map->width);
	contact->y = pixel(m[3] * x + m[4] * y + m[5], map->height);
}

static void emit(struct contacts *contacts, int slot, enum input_type type, struct input_sink *sink)
{
	struct contact *contact = &contacts->slots[slot];

	contact->down = type == INPUT_DOWN || type == INPUT_MOVE;
	sink->emit(sink, &(struct input_event){ type, slot, contact->x, contact->y,
						.sensor = contact->sensor });
}

void contacts_report(struct contacts *contacts, int slot, int finger, int x, int y,
		     struct input_sink *sink)
{
	struct contact *contact = &contacts->slots[slot], before = *contact;

	if (finger != before.finger) {
		if (before.down)
			emit(contacts, slot, INPUT_UP, sink);
		contact->finger = finger;
		if (finger != NO_FINGER) {
			locate(contacts, x, y, contact);
			emit(contacts, slot, INPUT_DOWN, sink);
		}
	} else if (before.down) {
		locate(contacts, x, y, contact);
		if (contact->x != before.x || contact->y != before.y)
			emit(contacts, slot, INPUT_MOVE, sink);
	}
}

void contacts_ignore(struct contacts *contacts, int slot, int finger, struct input_sink *sink)
{
	if (contacts->slots[slot].down)
		emit(contacts, slot, INPUT_CANCEL, sink);
	contacts->slots[slot].finger = finger;
}

void contacts_cancel(struct contacts *contacts, struct input_sink *sink)
{
	for (int i = 0; i < CONTACTS_MAX; i++)
		contacts_ignore(contacts, i, NO_FINGER, sink);
}
