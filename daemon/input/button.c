#include "daemon/input/button.h"

static void set_look(struct layer *layer, bool *look, bool value)
{
	if (*look == value)
		return;
	*look = value;
	picture_damage(NULL, layer->version.picture);
}

void button_look_pressed(struct layer *layer, bool pressed)
{
	if (layer_is_button(layer) && layer_view(layer))
		set_look(layer, &layer_view(layer)->pressed, pressed);
}

void button_look_focused(struct layer *layer, bool focused)
{
	if (layer_is_button(layer) && layer_view(layer))
		set_look(layer, &layer_view(layer)->focused, focused);
}

void button_press(const struct layer *layer)
{
	if (layer_is_button(layer))
		owner_tell(layer->owner,
			   json_pack("{ss ss}", "type", "press", "layer", layer->name));
}
