#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# upgrade.sh [bookworm] [trixie] [PATTERN]: one half of "make test-install"
#
# Installs the last commit, upgrades to it and lets that fail, with the real apt and DKMS of each
# Debian. The tests are in cases/; PATTERN chooses among them by name. Nothing is booted.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"
# shellcheck source=tools/testing/install/rig/native.sh
. "$TOP/tools/testing/install/rig/native.sh"

own_mounts "$@"

VERSION=$(git -C "$TOP" show HEAD:VERSION)
WORK=$BUILD/upgrade
ROOT=$WORK/root
OVERLAYS=$ROOT/boot/firmware/overlays

# said TEXT: the last command in the root printed this
said()
{
	grep -qF -- "$1" "$WORK/log" && return
	tail -n 40 "$WORK/log" >&2
	echo "it did not say: $1" >&2
	return 1
}

# fails TEXT SCRIPT: it fails in the root, and says this
fails()
{
	refused '' inside "$2"
	said "$1"
}

# cure TEXT: runs the command that ends the last output's line with this text
cure()
{
	local command

	said "$1"
	command=$(grep -F -m 1 -- "$1" "$WORK/log" | sed 's/.*: sudo /sudo /')
	inside "cd new; $command"
}

# has VERSION KERNEL...: each kernel would load a module of that version, which was built for it
has()
{
	local kernel

	for kernel in "${@:2}"; do
		inside "modinfo -k $kernel st7066u | tr -s ' '"
		grep -qxF "version: $1" "$WORK/log"
		said "vermagic: $kernel "
	done
}

# installer make|package FOLDER: prints the command that installs what is in that folder of /srv
installer()
{
	if [ "$1" = make ]; then
		echo "make -C $2 install"
	else
		echo "apt-get install ./$2/build/deb/st7066u-dkms_*.deb ./$2/build/deb/lcdctl_*.deb"
	fi
}

# uninstaller make|package
uninstaller()
{
	if [ "$1" = make ]; then
		echo 'make -C new uninstall'
	else
		echo 'apt-get purge st7066u-dkms lcdctl'
	fi
}

# add_kernels RELEASE...
add_kernels()
{
	inside "apt-get install $(printf 'linux-headers-%s ' "$@")"
}

# on_fresh_root COMMAND...
on_fresh_root()
{
	fresh_root
	"$@"
}

# try NAME COMMAND...: one test, on a system of its own
try()
{
	local start=$SECONDS

	[[ $1 =~ $PATTERN ]] || return 0
	check "$SUITE: $1" on_fresh_root "${@:2}"
	say "that took $((SECONDS - start)) s"
}

# try_once NAME COMMAND...: for a test in which neither DKMS's version nor apt's plays a part
try_once()
{
	[ "$SUITE" != "${suites[-1]}" ] || try "$@"
}

suites=()
PATTERN=
for argument; do
	case $argument in
	bookworm | trixie)	suites+=("$argument") ;;
	*)			PATTERN=$argument ;;
	esac
done
[ ${#suites[@]} -gt 0 ] || suites=(bookworm trixie)

mkdir -p "$WORK"
for SUITE in "${suites[@]}"; do
	prepare_native "$SUITE"
	# shellcheck source=tools/testing/install/cases/upgrades.sh
	. "$TOP/tools/testing/install/cases/upgrades.sh"
	# shellcheck source=tools/testing/install/cases/cures.sh
	. "$TOP/tools/testing/install/cases/cures.sh"
	# shellcheck source=tools/testing/install/cases/waiting.sh
	. "$TOP/tools/testing/install/cases/waiting.sh"
	# shellcheck source=tools/testing/install/cases/folders.sh
	. "$TOP/tools/testing/install/cases/folders.sh"
	# shellcheck source=tools/testing/install/cases/lcdproc.sh
	. "$TOP/tools/testing/install/cases/lcdproc.sh"
done
[ "$PASSED" -gt 0 ] || [ "$FAILED" -gt 0 ] || die "no test's name matches '$PATTERN'"
summary
unmount_root
rm -rf "$WORK"
