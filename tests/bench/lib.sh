# shellcheck shell=bash
# What `./dev bench` and `./dev soak` share. They run the programs of `./dev build`.

build_bench() {
	build_programs
	configure build-bench --buildtype=release
	ninja -C build-bench bench >&2
}

# run_bench SCRIPT ARGUMENT...
run_bench() {
	LCDMUX_BIN=build/bin PYTHONPATH=tests/e2e /usr/bin/python3 -B "tests/bench/$1" "${@:2}"
}
