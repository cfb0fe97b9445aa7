# Debian's own Python, which sees the python3-* packages whatever else is on the PATH.
system_python = find_program('/usr/bin/python3', 'python3')

test(
  'programs',
  system_python,
  args: ['-m', 'pytest', '-q', '-n', '3', '-p', 'no:cacheprovider', meson.current_source_dir()],
  suite: 'e2e',
  env: test_env,
  depends: binaries,
  priority: 1,
  timeout: 1800,
)
