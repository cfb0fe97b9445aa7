#!/usr/bin/env bash
# In Debian 13: builds a copy of the project, tests it, and installs it to a prefix. The checks in
# tests/system/debian13 then use what was installed, with the copy gone.
set -euo pipefail

mkdir /tmp/copy
tar -C /srv -c --exclude=./build --exclude='./build-*' . | tar -C /tmp/copy -x
cd /tmp/copy
status=0
/srv/tests/system/parts/build-and-test.sh debian13 --prefix=/tmp/prefix || status=1
meson install -C /tmp/build --quiet

cd /srv/tests/system/debian13
rm -rf /tmp/copy /tmp/build
LCDMUX_BIN=/tmp/prefix/bin PYTHONPATH=/srv/tests/e2e \
	python3 -m pytest -q --color=no -p no:cacheprovider --confcutdir=. | tee /tmp/installed.log ||
	status=1
tail -n 1 /tmp/installed.log >/mnt/installed.result
exit "$status"
