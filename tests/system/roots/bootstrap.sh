#!/usr/bin/env bash
# bootstrap.sh OUT SUITE ARCHITECTURES: the least Debian system that can install more.
set -euo pipefail
out=$1 suite=$2 architectures=$3

# shellcheck source=/dev/null
host_suite=$(source /etc/os-release && echo "$VERSION_CODENAME")
find_mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' "Release: $host_suite" 'Origin: Debian' | sed -n 1p
}
[[ $(find_mirror) ]] || apt-get update
mirror=$(find_mirror)
if [[ -z $mirror ]]; then
	echo "apt knows no Debian mirror" >&2
	exit 1
fi

# Its mounts end with the namespace, however it ends.
unshare --mount mmdebstrap --variant=apt --architectures="$architectures" \
	--aptopt='Acquire::Retries "5"' \
	--aptopt='APT::Install-Recommends "false"' \
	--dpkgopt='force-unsafe-io' \
	"$suite" "$out" "deb $mirror $suite main"
