# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian packages of any architecture, unpacked into the cache. A private apt
# state keeps this machine's own untouched.

# update_lists STATE APT-OPTION...: twice a day at most
update_lists()
{
	[ -z "$(find "$1/updated" -mmin -720 2>/dev/null)" ] || return 0
	mkdir -p "$1/lists/partial" "$1/archives/partial"
	touch "$1/status"
	if quietly apt-get "${@:2}" update; then
		touch "$1/updated"
		# Builds the cache now, so that no two readers do later.
		apt-cache "${@:2}" gencaches >/dev/null
	fi
}

# foreign_apt ARCH apt-get|apt-cache ARGUMENT...
# The sources are this machine's, or those in the file that APT_SOURCES names.
foreign_apt()
{
	local arch=$1 tool=$2 state options

	shift 2
	state=$BUILD/apt/$arch${APT_SOURCES:+-$(digest <"$APT_SOURCES")}
	options=(-o APT::Architecture="$arch" -o APT::Architectures="$arch"
		 -o Dir::State="$state" -o Dir::State::status="$state/status"
		 -o Dir::Cache="$state" -o APT::Sandbox::User="$(id -un)"
		 -o Acquire::Languages=none -o Acquire::Retries=3)
	if [ -n "${APT_SOURCES:-}" ]; then
		options+=(-o Dir::Etc::SourceList="$APT_SOURCES" -o Dir::Etc::SourceParts=-)
	fi
	locked "$state" update_lists "$state" "${options[@]}"
	"$tool" "${options[@]}" "$@"
}

# unpack_debs DIRECTORY ARCH PACKAGE...: these packages only, not their dependencies
unpack_debs()
{
	local dir=$1 arch=$2 deb

	shift 2
	say "downloading for $arch: $*"
	mkdir -p "$dir/.debs"
	(cd "$dir/.debs" && quietly foreign_apt "$arch" apt-get download "$@")
	for deb in "$dir"/.debs/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -x --keep-directory-symlink -C "$dir"
	done
	rm -r "$dir/.debs"
}

# unpack_system DIRECTORY PACKAGE...: these arm64 packages and what they need to run, and LCDproc.
# LCDproc's own dependencies are left out: they are Perl, for editing its configuration.
unpack_system()
{
	local dir=$1 packages
	local unused='^(perl|dpkg|tar|libdb|libsqlite|libc6-dev|linux-libc)'

	shift
	mapfile -t packages < <(foreign_apt arm64 apt-get install -s --no-install-recommends "$@" |
		awk -v unused="$unused" '$1 == "Inst" && $2 !~ unused { print $2 }')
	[ ${#packages[@]} -gt 0 ] || die "cannot resolve the dependencies of: $*"
	mkdir -p "$dir"/usr/{bin,lib,sbin}
	ln -s usr/{bin,lib,sbin} "$dir"
	unpack_debs "$dir" arm64 lcdproc "${packages[@]}" 2> >(cut -c1-100 >&2)
	rm -rf "$dir"/usr/share/{doc,locale,man} "$dir"/usr/lib/*/gconv
}

# gpiod_api DIRECTORY: prints the major version of the libgpiod-dev that is unpacked there
gpiod_api()
{
	sed -n 's/^Version: \([0-9]*\).*/\1/p' "$1"/usr/lib/*/pkgconfig/libgpiod.pc
}

check_system /etc/os-release
