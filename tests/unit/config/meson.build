tests = {'config': daemon, 'modules': daemon}
