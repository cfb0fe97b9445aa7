#pragma once

#include "backends/panel.h"

extern const struct controller dbi_controller;
extern const struct controller drm_controller;
extern const struct controller hd44780_controller;
extern const struct controller sh1106_controller;
extern const struct controller ssd1306_controller;
extern const struct controller st7032_controller;
extern const struct controller st7565_controller;
