# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What every test script needs: paths, progress, and Debian packages.

set -euo pipefail
export LC_ALL=C.UTF-8
export PATH=$PATH:/usr/sbin:/sbin
# The kernel's makefiles must not inherit the variables of the make that called us.
unset MAKEFLAGS MAKELEVEL MFLAGS

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd -P)
CACHE=${ST7066U_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/st7066u}
BUILD=${ST7066U_BUILD:-$TOP/build}

say()
{
	printf '[%3d s] %s\n' "$SECONDS" "$*" >&2
}

die()
{
	printf '%s: %s\n' "${0##*/}" "$*" >&2
	exit 1
}

# check_system OS-RELEASE
check_system()
{
	grep -qsx ID=debian "$1" && grep -qsxE 'VERSION_ID="1[23]"' "$1" && return
	die "this needs Debian 12 or 13, whose kernels, cross compilers and QEMU it installs with apt." \
	    "Elsewhere, run 'make check', or this in a virtual machine or a container of debian:13."
}

as_root()
{
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		command -v sudo >/dev/null || die "this needs root or sudo, to run: $*"
		sudo "$@"
	fi
}

# quietly COMMAND...: show the command's output only if it fails
quietly()
{
	local output

	output=$("$@" 2>&1) && return
	printf '%s\n' "$output" >&2
	return 1
}

# host_apt ARGUMENT...: tests that run side by side take turns, because apt does not wait for the
# lock on its lists.
host_apt()
{
	locked "$CACHE/host-apt" quietly as_root \
		env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300 "$@"
}

# need PACKAGE...: install those that this machine lacks. Without apt, that is left to its user.
need()
{
	local package missing=()

	command -v apt-get >/dev/null || return 0
	for package; do
		dpkg-query -Wf '${db:Status-Abbrev}' "$package" 2>/dev/null | grep -q '^.i' ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0
	say "installing ${missing[*]}"
	# One unreachable third-party source is no reason to stop; the install decides.
	host_apt update || true
	host_apt install -y --no-remove --no-install-recommends "${missing[@]}"
}

# locked FILE COMMAND...: tests run side by side, and share both the cache and the build directory
locked()
{
	local lock

	mkdir -p "$(dirname "$1")"
	exec {lock}>"$1.lock"
	flock "$lock"
	"${@:2}"
	exec {lock}>&-
}

fill_once()
{
	[ ! -e "$1/.complete" ] || return 0
	rm -rf "$1"
	mkdir "$1"
	"${@:2}"
	touch "$1/.complete"
}

# cached DIRECTORY COMMAND...: have the command fill the directory, unless it has done so before
cached()
{
	locked "$1" fill_once "$@"
}

# copy_sources DIRECTORY: the kernel builds beside the sources, so give it a copy
copy_sources()
{
	mkdir -p "$1"
	(cd "$TOP" && find Kbuild VERSION drivers kunit tools/testing/fakes/sim -type f \
		! -name '.*' ! -name '*.*o' ! -name '*.mod*' ! -name '*-table.h' \
		! -name Module.symvers ! -name modules.order -exec cp -u --parents -t "$1" {} +)
}

# sources FIND-ARGUMENT...: the project's own code, less what a build has left among it
sources()
{
	find .ci debian drivers dts kunit packaging tools -type f ! -name '*.mod.c' ! -name '*-table.h' \
		! -path '*-objects/*' "$@"
}

# build_overlays DIRECTORY
build_overlays()
{
	local source

	mkdir -p "$1"
	for source in "$TOP"/dts/*-overlay.dts; do
		dtc -q -@ -O dtb -o "$1/$(basename "$source" -overlay.dts).dtbo" "$source"
	done
}

# digest: a short name for standard input
digest()
{
	sha256sum | cut -c1-12
}

# suits_kbuild PATH: the kernel's makefiles do not quote their paths
suits_kbuild()
{
	! tr -d '_./+~@-' <<<"$1" | LC_ALL=C grep -q '[[:punct:][:space:]]'
}

# copy_tree DIRECTORY: this folder, with its run bits put back. What was built in the copy stays.
copy_tree()
{
	local state

	# Another script may be running in a copy that is up to date.
	state=$(cd "$TOP" && find . -path ./build -prune -o -type f -printf '%P %s %T@\n' | sort | digest)
	[ ! -e "$1/.copied-$state" ] || return 0
	mkdir -p "$1"
	find "$1" -mindepth 1 -maxdepth 1 ! -name build -exec rm -rf {} +
	tar -C "$TOP" --exclude=./build -c . | tar -C "$1" -x
	grep -rlIZ '^#!/' "$1/tools" "$1/packaging" "$1/drivers" | xargs -0 chmod +x
	touch "$1/.copied-$state"
}

# The script starts again in a copy if nothing could be built or run where it is.
leave_unsuitable_folder()
{
	local copy script

	if suits_kbuild "$TOP" && [ -x "$TOP/tools/testing/run.sh" ]; then
		return
	fi
	copy=$CACHE/tree-$(digest <<<"$TOP")
	script=$(realpath --relative-to="$TOP" "$0")
	say "working in a copy, $copy, because of this folder's path or its lost run bits"
	locked "$copy" copy_tree "$copy"
	[ -x "$copy/tools/testing/run.sh" ] || die "nothing can be run in $CACHE: set ST7066U_CACHE"
	exec bash "$copy/$script" "$@"
}

suits_kbuild "$CACHE${ST7066U_BUILD:-}" ||
	die "the kernel cannot build in a path with spaces, brackets or the like." \
	    "Set ST7066U_CACHE, and ST7066U_BUILD if you use it, to a plain one."
leave_unsuitable_folder "$@"
mkdir -p "$CACHE" "$BUILD"
