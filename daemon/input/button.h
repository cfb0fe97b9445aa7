#pragma once

/* What fingers and keys do to a button. These do nothing for NULL, or another kind of layer. */

#include "daemon/scene/layer.h"

static inline bool layer_is_button(const struct layer *layer)
{
	return layer && layer_content(layer)->kind == CONTENT_BUTTON;
}

void button_look_pressed(struct layer *layer, bool pressed);
void button_look_focused(struct layer *layer, bool focused);

/* Tells its owner. */
void button_press(const struct layer *layer);
