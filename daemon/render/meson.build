subdir('cells')
subdir('pixels')
