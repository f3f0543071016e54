#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# prepare.sh install|uninstall: the first step of those targets. It refuses what cannot work, and
# for the first installs what is missing.

set -eu
export LC_ALL=C
# shellcheck source=packaging/survey.sh
. "${0%/*}/survey.sh"
# shellcheck source=packaging/progress.sh
. "${0%/*}/progress.sh"

LOCK_SECONDS=600
RETRY_SECONDS=5

has()
{
	command -v "$1" >/dev/null
}

# installed PATTERN...: prints the matching packages that are not of a foreign architecture
installed()
{
	dpkg-query -Wf '${db:Status-Abbrev} ${Package} ${Architecture}\n' "$@" 2>/dev/null |
		awk -v own="$(dpkg --print-architecture 2>&1)" \
			'$1 !~ /^.[nc]/ && ($3 == own || $3 == "all") { print $2 }'
}

missing_tools()
{
	echo '#include <stdlib.h>' | cc -E - >/dev/null 2>&1 || echo build-essential
	has dkms || echo dkms
	has dtc || echo device-tree-compiler
	has pkg-config || echo pkg-config
	has groupadd || echo passwd
	has tic || echo ncurses-bin
	pkg-config --exists libgpiod 2>/dev/null || echo libgpiod-dev
}

# Each kernel's, and the metapackages that bring a later kernel's, for DKMS to follow an update
missing_headers()
{
	for image in $(installed 'linux-image-*' raspberrypi-kernel); do
		headers=$(echo "$image" | sed 's/-unsigned//; s/-image-/-headers-/; s/-kernel$/&-headers/')
		[ -n "$(installed "$headers")" ] || has_headers "${headers#linux-headers-}" || echo "$headers"
	done
}

# run_apt ARGUMENT...: waits while another program has one of apt's locks. Errors are kept in causes.
# Nobody sees apt's output, so it must ask no question.
run_apt()
{
	for try in $(seq $((LOCK_SECONDS / RETRY_SECONDS))); do
		messages=$(DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Options::=--force-confold "$@" \
			   </dev/null 2>&1 >>"$LOG") || true
		printf '%s\n' "$messages" >>"$LOG"
		error=$(printf '%s\n' "$messages" | sed -n 's/^E: //p' | sed -n 1p)
		[ "$error" != "${error#Could not get lock}" ] || break
		[ "$try" != 1 ] || echo "Waiting for another program to finish. apt says: $error"
		sleep $RETRY_SECONDS
	done
	causes=$causes${error:+"$error "}
}

# install_packages PACKAGE...
install_packages()
{
	[ $# != 0 ] || return 0
	echo "Installing with apt: $*"
	run_apt install -y --no-remove --no-install-recommends "$@"
}

# may_install PACKAGE: newer headers can depend on their kernel, which the user did not ask for
may_install()
{
	kernels=$(apt-get -s install --no-install-recommends "$1" 2>&1 |
		  awk '$1 == "Inst" && $2 ~ /^linux-image-/ { printf " %s", $2 }')
	[ -n "$kernels" ] || return 0
	echo "$1 lets the driver follow kernel updates, but also updates the kernel now:$kernels"
	[ -t 0 ] || return 0
	printf 'Install it? [Y/n] '
	read -r answer
	[ "$answer" = "${answer#[Nn]}" ]
}

# Each package of headers has a run of its own: one that apt refuses must not keep the others out.
install_missing()
{
	echo "Fetching apt's lists of packages"
	run_apt update -o APT::Update::Error-Mode=any
	# shellcheck disable=SC2046 # a list of words
	install_packages $(missing_tools)
	for headers in $(missing_headers); do
		if apt-cache show "$headers" 2>/dev/null | grep -q . && may_install "$headers"; then
			install_packages "$headers"
		fi
	done
}

[ "$(id -u)" = 0 ] || problem "this needs root" "Run: sudo make $1" >&2
[ -z "$(installed st7066u-dkms)" ] || insist problem "the package st7066u-dkms owns these files" \
	"Run: sudo apt purge $(installed st7066u-dkms lcdctl lcdproc-st7066u | xargs)"
[ "$1" = install ] || exit 0

insist check_system
start_log
warn_of_the_wait
causes=
if has apt-get && [ -n "$(missing_tools; missing_headers)" ]; then
	install_missing
fi
if [ -n "$causes" ] && { [ -n "$(missing_tools)" ] || ! check_headers >/dev/null; }; then
	insist problem "apt could not install $({ missing_tools; missing_headers; } | xargs)" \
		"It says: $causes" "Mend that, and install the driver again. See also $LOG."
elif [ -n "$(missing_tools)" ]; then
	insist problem "some tools are missing" \
		"Install these, or your system's equivalents: $(missing_tools | xargs)"
fi
insist check_headers
