# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian releases other than this machine's, from this machine's mirror.

DEBIAN_KEYRING=/usr/share/keyrings/debian-archive-keyring.gpg

known_mirror()
{
	# shellcheck disable=SC2016 # the placeholder is apt's
	apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | sed -n 1p
}

# debian_mirror: prints the address that this machine takes Debian from
debian_mirror()
{
	# apt knows whose a source is only once it has read its index.
	[ -n "$(known_mirror)" ] || host_apt update || true
	known_mirror | grep . || die "apt's sources name no Debian mirror"
}

# debian_sources SUITE...: prints the path of a sources file, for APT_SOURCES
debian_sources()
{
	local file mirror suite

	need debian-archive-keyring >&2
	mirror=$(debian_mirror) || return
	file=$BUILD/apt/$(IFS=+ && echo "$*").list
	mkdir -p "${file%/*}"
	for suite; do
		echo "deb [signed-by=$DEBIAN_KEYRING] $mirror $suite main"
	done >"$file.$BASHPID"
	mv "$file.$BASHPID" "$file"
	echo "$file"
}

check_system /etc/os-release
