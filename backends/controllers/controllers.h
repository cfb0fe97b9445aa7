#pragma once

#include "backends/panel.h"

extern const struct controller drm_controller;
extern const struct controller hd44780_controller;
extern const struct controller st7032_controller;
extern const struct controller st7565_controller;
