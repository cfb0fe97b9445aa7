#pragma once

/* Each verb returns 0, or a negative errno with command->error filled. */

#include "clients/lcdctl/command.h"

/* content.c */
int verb_text(struct command *command);
int verb_digits(struct command *command);
int verb_button(struct command *command);
int verb_qr(struct command *command);
int verb_icon(struct command *command);
int verb_cursor(struct command *command);
int verb_bar(struct command *command);
int verb_graph(struct command *command);
int verb_notify(struct command *command);

/* image.c */
int verb_image(struct command *command);

/* scene.c */
int verb_configure(struct command *command);
int verb_remove(struct command *command);
int verb_clear(struct command *command);
int verb_glyph(struct command *command);
int verb_dismiss(struct command *command);
int verb_page(struct command *command);

/* hardware.c */
int verb_backlight(struct command *command);
int verb_contrast(struct command *command);
int verb_reset(struct command *command);
int verb_sync(struct command *command);

/* lists.c */
int verb_status(struct command *command);
int verb_layers(struct command *command);
int verb_page_list(struct command *command);

/* show.c */
int verb_show(struct command *command);
int verb_screenshot(struct command *command);

/* watch.c */
int verb_watch(struct command *command);

/* input.c */
int verb_events(struct command *command);
int verb_tap(struct command *command);
int verb_touch(struct command *command);
int verb_key(struct command *command);

/* pattern.c */
int verb_pattern(struct command *command);

/* calibrate.c */
int verb_calibrate(struct command *command);

/* doctor.c */
int verb_doctor(struct command *command);

/* import.c */
int verb_import(struct command *command);

/* setup.c */
int verb_setup(struct command *command);

/* ../help.c */
int verb_help(struct command *command);
