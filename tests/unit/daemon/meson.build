tests = {'driver': daemon, 'interface': daemon, 'output': daemon, 'shifter': daemon}
