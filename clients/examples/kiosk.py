#!/usr/bin/python3
"""A drinks kiosk. Tap a button; on glass without touch, pick one with the keys and press Enter."""
import lcdmux

DRINKS = ["Tea", "Coffee"]

with lcdmux.Display(lifetime="connection", wait=60) as lcd, lcd.watch() as events:
    glass = lcd.info()
    rows, cols = glass.rows // 2, glass.cols // len(DRINKS)
    size = max(12, glass.height // 10)
    with lcd.batch():
        lcd.set_text("title", "Your drink?", rows=rows, align="center", valign="middle",
                     font_size=size)
        for i, drink in enumerate(DRINKS):
            lcd.set_button(drink, drink, row=rows, col=i * cols, rows=rows, cols=cols,
                           font_size=size)
    for event in events:
        if event.type == "press":
            print(event.layer, flush=True)
            lcd.notify(f"{event.layer} is coming", ttl=3)
