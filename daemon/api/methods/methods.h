#pragma once

/* What the method table points at. Each is called with parameters of the right types. */

#include "daemon/api/call.h"
#include "protocol/errors.h"

typedef int method_function(struct request *request, struct error *error);

/* contents.c */
method_function prepare_text, prepare_image, prepare_buffer, prepare_cursor, prepare_bar,
	prepare_graph, prepare_digits, prepare_icon, prepare_button, prepare_qr, prepare_notice;

/* layers.c */
method_function run_set_layer, run_update_buffer, run_feed_graph, run_configure, run_remove,
	run_clear, run_batch;

/* glyphs.c */
method_function run_set_glyph, run_remove_glyph;

/* pages.c */
method_function run_set_page, run_remove_page, run_show_page, run_turn_page, run_notify,
	run_dismiss;

/* hardware.c */
method_function run_sync, run_reset, run_set_backlight, run_set_contrast;

/* input.c */
method_function run_claim_keys, run_inject_touch, run_inject_key, run_watch;

/* lists.c */
method_function run_list_displays, run_list_layers, run_list_pages;

/* screenshot.c */
method_function run_screenshot;
