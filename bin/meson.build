# Meson puts a program in the folder that declares it: this one makes BUILD/bin.
# Each program's code is a library declared beside its sources.
bin_dir = meson.current_build_dir()

binaries = []
foreach name, code : programs
  binaries += executable(name, dependencies: code, install: true)
endforeach
