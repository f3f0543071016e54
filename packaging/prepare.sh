#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# The first step of "make install": refuse what cannot work, and install what is missing.

set -eu
# shellcheck source=packaging/survey.sh
. "${0%/*}/survey.sh"

has()
{
	command -v "$1" >/dev/null
}

# installed PATTERN: prints the matching packages of this system's own architecture
installed()
{
	dpkg-query -Wf '${db:Status-Abbrev} ${Package} ${Architecture}\n' "$1" 2>/dev/null |
		awk -v own="$(dpkg --print-architecture)" '$1 ~ /^.i/ && $3 == own { print $2 }'
}

missing_tools()
{
	has cc || echo build-essential
	has dkms || echo dkms
	has dtc || echo device-tree-compiler
	has pkg-config || echo pkg-config
	has groupadd || echo passwd
	has tic || echo ncurses-bin
	pkg-config --exists libgpiod 2>/dev/null || echo libgpiod-dev
}

# The metapackages bring each later kernel's headers, without which DKMS cannot follow an upgrade.
missing_headers()
{
	for release in $(printf '%s\n' "$(boot_kernel)" "$(uname -r)" | sort -u); do
		has_headers "$release" || is_foreign "$release" || echo "linux-headers-$release"
	done
	for image in $(installed 'linux-image-*' | grep -vE '^linux-image-[0-9]+\.[0-9]+\.') \
		     $(installed raspberrypi-kernel); do
		headers=$(echo "$image" | sed 's/-image-/-headers-/; s/-kernel$/&-headers/')
		[ -n "$(installed "$headers")" ] || echo "$headers"
	done
}

apt_install()
{
	apt-get install -y --no-remove --no-install-recommends "$@" || true
}

# Each package of headers has a run of its own: one that apt refuses must not keep the others out.
install_missing()
{
	apt-get update || true
	# shellcheck disable=SC2046 # a list of words
	[ -z "$(missing_tools)" ] || apt_install $(missing_tools)
	for headers in $(missing_headers); do
		! apt-cache show "$headers" 2>/dev/null | grep -q . || apt_install "$headers"
	done
}

check_kernel_kind >&2
[ -n "${OVERLAYDIR:-}" ] || check_firmware >&2
if has apt-get && [ -n "$(missing_tools; missing_headers)" ]; then
	install_missing
fi
[ -z "$(missing_tools)" ] ||
	problem "some tools are missing, and could not be installed without removing others" \
		"Install these, or your system's equivalents: $(missing_tools | xargs)" >&2
