#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# This puts the module's source in /usr/src and drives DKMS, for "make install" and the package
# alike. It is run in a folder that has the source.
#
#	copy	Only copy the source.
#	install	Copy it, build it for every kernel, and replace other versions with it.
#	add	Do the same for the package, whose source is in place already.
#	remove	Remove every version, or under DESTDIR this version's source.
#
# DKMS holds only one build under each name, and a build that works must stay until the next one
# does. So the first NAME is VERSION, and later ones are VERSION+1, VERSION+2 and so on. The name
# VERSION+0 is for the source of an old package, which the new package's preinst has kept.
# If the source is the same as at the last run, so is the name, and only what is missing is built.

set -eu
umask 022
export LC_ALL=C PATH="$PATH:/usr/sbin:/sbin"
# DKMS runs the kernel's makefiles, which must not inherit our make's variables.
unset MAKEFLAGS MAKELEVEL MFLAGS
# shellcheck source=packaging/survey.sh
. "${0%/*}/survey.sh"
# shellcheck source=packaging/progress.sh
. "${0%/*}/progress.sh"

VERSION=$(cat VERSION)
SOURCE=$DESTDIR/usr/src/st7066u
DKMSDIR=${DKMSDIR:-/usr/src/st7066u-$VERSION}
COPY=$DESTDIR${DKMSDIR%/}
TREE=/var/lib/dkms/st7066u
# These are the digests of the copies that releases 1.0.0 and 1.1.0 made. Later copies carry theirs.
RELEASED='4cc2251b29080ec0431c01b4e679c793 759eaf904dab0b119aa64e37f88514f0'

source_files()
{
	find ./Kbuild ./VERSION ./dkms.conf ./drivers -type f ! -name '.*' ! -name '*.*o' \
		! -name '*.mod*' ! -name '*-table.h' ! -name modules.order
}

# Reads a list of files, and prints a digest of their names and contents. It leaves out the two
# lines of dkms.conf that this script changes.
digest()
{
	sort | xargs -d '\n' tail -v -n +1 2>&1 | grep -avE '^(PACKAGE_VERSION|AUTOINSTALL)=' |
		sha256sum | cut -c 1-32
}

# is_our_copy FOLDER: the installer made it, and no file has been added or changed since.
is_our_copy()
{
	found=$(cd "$1" 2>/dev/null && find . ! -type d ! -name .digest | digest) || return
	echo "$RELEASED $(cat "$1/.digest" 2>/dev/null)" | grep -qF "$found"
}

has_files()
{
	[ -n "$(ls -A "$1" 2>/dev/null)" ]
}

# copy_source FOLDER NAME
copy_source()
{
	mkdir -p "$1"
	source_files | xargs -d '\n' cp --parents --no-preserve=mode -t "$1"
	sed -i "s/^PACKAGE_VERSION=.*/PACKAGE_VERSION=\"$2\"/" "$1/dkms.conf"
	source_files | digest >"$1/.digest"
}

# remove_source FOLDER: a package's folder is left to dpkg. With DKMSDIR, FOLDER may be a link.
remove_source()
{
	if [ -z "$DESTDIR" ] && dpkg-query -S "$1" >/dev/null 2>&1; then
		return
	elif is_our_copy "$1"; then
		rm -rf "$(readlink -f "$1")" "$1"
	elif [ -e "$1" ]; then
		echo "st7066u: leaving $1, which has files that are not the installer's"
	fi
}

# Prints the names that are in use, newest first.
names()
{
	for entry in "$TREE"/[0-9]* "$SOURCE"-*+0; do
		[ ! -d "$entry" ] || basename "$entry"
	done | sed 's/^st7066u-//' | sort -urV
}

# forget NAME: removes its modules and its source. DKMS will not act once the source is gone.
forget()
{
	if [ -e "$TREE/$1/source/dkms.conf" ]; then
		require dkms remove -m st7066u -v "$1" --all
	fi
	rm -rf "${TREE:?}/$1"
	remove_source "$SOURCE-$1"
}

# in_use NAME: some kernel would load a module that was built under that name.
in_use()
{
	readlink "$TREE"/kernel-* | cut -d / -f 1 | grep -qxF "$1"
}

# retire NAME: an old build stays while some kernel has no other, but new kernels do not get it.
retire()
{
	if [ -e "$SOURCE-$1/dkms.conf" ] && in_use "$1"; then
		sed -i 's/^AUTOINSTALL=.*/AUTOINSTALL=""/' "$SOURCE-$1/dkms.conf"
	else
		forget "$1"
	fi
}

# dpkg has removed the old package's modules by the time that the new one fails to build. This
# builds them again for each kernel that is left without any.
fall_back()
{
	for old in $(names | grep '+0$'); do
		for kernel in $(installed_kernels); do
			if has_headers "$kernel" && ! has_module "$kernel"; then
				echo "Building the old driver again for $kernel"
				logged dkms install -m st7066u -v "$old" -k "$kernel" || true
			fi
		done
	done
}

# is_built NAME KERNEL: DKMS keeps a module that a full disk has cut short, but modinfo refuses one.
is_built()
{
	modinfo "$TREE/$1/$2"/*/module/st7066u.ko* >/dev/null 2>&1
}

# is_installed NAME KERNEL
is_installed()
{
	readlink "$TREE/kernel-$2"-* | grep -qF "$1/$2/" && has_module "$2" &&
		cmp -s "$TREE/$1/$2"/*/module/st7066u.ko* "$(modinfo -k "$2" -n st7066u 2>/dev/null)"
}

# build_for NAME KERNEL: fails if the kernel is passed over. The kernel of the next boot may not be.
build_for()
{
	rm -rf "${TREE:?}/$1/$2" "$TREE/$1/build"
	logged dkms build -m st7066u -v "$1" -k "$2" && is_built "$1" "$2" && return
	make_log=$TREE/$1/build/make.log
	[ ! -e "$make_log" ] || logged cat "$make_log"
	insist check_room
	if [ "$2" != "$(boot_kernel)" ]; then
		echo "warning: passing over $2, for which the module did not build; see $LOG" >&2
	elif [ -e "$make_log" ]; then
		insist report_failed_build "$2" "$LOG" "$make_log"
	else
		# DKMS did not try, because dkms.conf rules that kernel out.
		insist problem "the module did not build for $2" \
			"It needs Linux 6.1 or later, with GPIOLIB. See $LOG."
	fi
	return 1
}

# build NAME: builds it for every kernel, and lists in $built those for which that went well.
build()
{
	kernels=
	for kernel in $(installed_kernels); do
		if is_foreign "$kernel" || ! has_headers "$kernel"; then
			echo "warning: passing over $kernel, which has no headers to build with" >&2
		else
			kernels="$kernels $kernel"
		fi
	done

	built=
	number=0
	for target in $kernels; do
		number=$((number + 1))
		which="kernel $number of $(echo "$kernels" | wc -w), $target"
		if is_built "$1" "$target"; then
			echo "The driver is built already for $which"
		else
			echo "Building the driver for $which"
			build_for "$1" "$target" || continue
		fi
		built="$built $target"
	done
	[ -n "$built" ] || insist problem "there is no kernel that the module can be built for" \
		"Install Linux 6.1 or later, and its headers."
	[ -n "$(boot_kernel)" ] ||
		echo "warning: cannot tell which kernel will boot. The module is built for$built." >&2
}

# install_for NAME KERNEL
install_for()
{
	! is_installed "$1" "$2" || return 0
	echo "Installing the driver for $2"
	require dkms install --force -m st7066u -v "$1" -k "$2"
	has_module "$2" || require depmod "$2"
	is_installed "$1" "$2" || insist check_room
}

# add NAME: no module is replaced until all the new ones have been built. After a failure the new
# ones are thrown away, but after Ctrl-C they are kept for the next run.
add()
{
	name=$1
	trap 'in_use "$name" || forget "$name"; fall_back' EXIT
	trap 'exit 1' HUP INT TERM
	sed -i 's/^AUTOINSTALL=.*/AUTOINSTALL="yes"/' "$SOURCE-$name/dkms.conf"
	if [ ! -d "$TREE/$name" ]; then
		require dkms add -m st7066u -v "$name" --sourcetree /usr/src
		source_files | digest >"$TREE/$name/.digest"
	fi
	trap 'trap - EXIT; exit 1' HUP INT TERM
	build "$name"
	trap - EXIT
	for kernel in $built; do
		install_for "$name" "$kernel"
	done
	fall_back
	for old in $(names); do
		[ "$old" = "$name" ] || retire "$old"
	done
}

# is_current NAME FOLDER: that name's modules were built from this source, and the folder still has it.
is_current()
{
	ours=$(source_files | digest)
	grep -qsxF "$ours" "$TREE/$1/.digest" && [ "$(cd "$2" && source_files | digest)" = "$ours" ]
} 2>/dev/null

# Copies the source under a free name, and adds that. DKMS gives a new kernel the highest name, so
# the search starts at the highest that is in use.
copy_and_add()
{
	suffix=$(names | sed -n "s/^$VERSION\(+[1-9]\)/\1/p" | head -n 1)
	if ! is_current "$VERSION$suffix" "$COPY$suffix"; then
		while [ -e "$TREE/$VERSION$suffix" ] || [ -e "$SOURCE-$VERSION$suffix" ] ||
		      has_files "$COPY$suffix"; do
			suffix=+$((${suffix:-0} + 1))
		done
		# Half a copy would later pass for a folder of the user's.
		trap 'rm -rf "$COPY$suffix"' EXIT
		trap 'exit 1' HUP INT TERM
		copy_source "$COPY$suffix" "$VERSION$suffix"
		[ -e "$SOURCE-$VERSION$suffix" ] || ln -sfr "$COPY$suffix" "$SOURCE-$VERSION$suffix"
	fi
	add "$VERSION$suffix"
}

case $1 in
copy)
	! is_our_copy "$COPY" || rm -r "$COPY"
	! has_files "$COPY" || insist problem "$COPY has files that are not the installer's" "Move it elsewhere."
	copy_source "$COPY" "$VERSION" ;;
install)
	copy_and_add ;;
add)
	start_log
	warn_of_the_wait
	# For "make install", prepare.sh has run these checks.
	trap fall_back EXIT
	insist check_system
	insist check_headers
	# This version is known to DKMS already if the package is being configured again.
	if names | grep -qE "^$VERSION(\$|\+[1-9])"; then
		copy_and_add
	else
		add "$VERSION"
	fi ;;
remove)
	[ -n "$DESTDIR" ] || for old in $(names); do
		forget "$old"
	done
	remove_source "$COPY"
	rm -f "$LOG" ;;
esac
