tests = {'file': lcdmux_panel, 'layout': lcdmux_panel, 'sources': lcdmux_panel}
