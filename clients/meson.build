# Each folder adds its programs to the dictionary that bin/ builds.
subdir('liblcdmux')
subdir('lcdctl')
subdir('panel')
subdir('lcdproc')
subdir('examples')
