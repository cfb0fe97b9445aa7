tests = {
  'flags': lcdctl,
  'journal': liblcdmux,
  'option_text': liblcdmux,
  'pictures': lcdctl,
  'terminal': lcdctl,
}

# The end-to-end tests run these.
binaries += [examples, executable('library_user', 'library_user.c', dependencies: liblcdmux_public)]
