tests = {'convert': daemon, 'driver': daemon, 'interface': daemon, 'output': daemon, 'shifter': daemon}
