# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A Debian of this machine's own architecture, made up as a Raspberry Pi 5. apt, dpkg, DKMS and the
# compiler are real. The kernels are packages made of Debian's headers under a Pi's names, in a
# repository of their own; nothing boots them.

# shellcheck source=tools/testing/install/rig/root.sh
. "$TOP/tools/testing/install/rig/root.sh"

NATIVE=$(dpkg --print-architecture)
declare -A RELEASES=([1.0.0]=2a251fc [1.1.0]=e892305 [1.2.0]=d68fea8 [1.3.0]=f481e0a
		     [1.4.0]=ae5d9d3)

# RUNNING is installed at the start. WAITING is its update, and OTHER is for another model.
RUNNING=6.12.9+rpt-rpi-2712
WAITING=6.12.47+rpt-rpi-2712
OTHER=6.12.47+rpt-rpi-v8
# The module cannot be built for these: the first has broken headers, and the second is too old.
BROKEN=6.1.0-rpi7-rpi-2712
ANCIENT=5.15.84+rpt-rpi-2712

# Of the kernel's own modules, a few must stay: DKMS takes a kernel without any for a removed one.
bootstrap_native()
{
	say "bootstrapping Debian $2, once"
	# shellcheck disable=SC2016 # mmdebstrap expands the hook
	quietly mmdebstrap --mode=root --variant=apt --keyring="$DEBIAN_KEYRING" \
		--skip=cleanup/apt/lists --dpkgopt=force-unsafe-io \
		--dpkgopt='path-exclude=*/lib/modules/*/kernel/*.ko*' \
		--dpkgopt='path-include=*/lib/modules/*/kernel/fs/fat/*' \
		--dpkgopt='path-exclude=/etc/kernel/*/tiny-initramfs' \
		--dpkgopt='path-exclude=/usr/share/locale/*' \
		--aptopt='APT::Install-Recommends "false"' \
		--essential-hook='echo man-db man-db/auto-update boolean false | chroot "$1" debconf-set-selections' \
		--include=udev,mount,passwd,sudo,tiny-initramfs,git,build-essential,ccache,dkms \
		--include=debhelper,dh-dkms,device-tree-compiler,libgpiod-dev,pkgconf \
		--include="linux-image-$NATIVE,linux-headers-$NATIVE" \
		"$2" "$1/root" "deb $(debian_mirror) $2 main"
}

# inside SCRIPT: run it in the root. Its /proc is a plain folder, with a Pi's files in it.
inside()
{
	# shellcheck disable=SC2016 # the inner shell expands these
	logged unshare --mount --pid --kill-child sh -ec 'mount --rbind /dev "$1/dev"
		mount -t proc none "$1/run/proc"
		exec chroot "$1" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root \
			DEBIAN_FRONTEND=noninteractive CC="ccache cc" CFLAGS=-O0 \
			DEB_BUILD_OPTIONS="noopt noautodbgsym" \
			sh -ec "cd /srv; $2"' - "$ROOT" "$1"
}

# reboot_into RELEASE
reboot_into()
{
	echo "$1" >"$ROOT/proc/release"
}

# apt gets Debian's sources back, in place of the stand-in kernels.
use_debian()
{
	inside 'rm -r /var/lib/apt/lists; mv aside/lists /var/lib/apt; cp aside/sources.list /etc/apt'
}

# script PATH LINE...: a shell script in the root
script()
{
	printf '%s\n' '#!/bin/sh -e' "${@:2}" | install -D /dev/stdin "$ROOT$1"
}

# pack NAME VERSION [FIELD...]: makes a package of what is in the root's /tmp/package
pack()
{
	mkdir -p "$ROOT/tmp/package/DEBIAN" "$ROOT/srv/repository"
	printf '%s\n' "Package: $1" "Version: $2" "Architecture: $NATIVE" 'Maintainer: -' \
		'Description: stand-in' "${@:3}" >"$ROOT/tmp/package/DEBIAN/control"
	quietly dpkg-deb -Znone --build "$ROOT/tmp/package" "$ROOT/srv/repository/$1_$2.deb"
	rm -r "$ROOT/tmp/package"
}

# pack_image RELEASE REAL: as on Raspberry Pi OS, setting one up takes rpi-update's mark away
pack_image()
{
	local package=$ROOT/tmp/package hook

	mkdir -p "$package"/{boot,usr/lib/modules}
	cp -a "$ROOT/lib/modules/$2" "$package/usr/lib/modules/$1"
	rm -f "$package/usr/lib/modules/$1"/{build,source,modules.dep*}
	cp "$ROOT/boot/config-$2" "$package/boot/config-$1"
	for hook in prerm postrm; do
		script /tmp/package/DEBIAN/$hook "[ \$1 != remove ] || run-parts -a $1 /etc/kernel/$hook.d"
	done
	script /tmp/package/DEBIAN/postinst "depmod $1" 'rm -f /boot/firmware/.firmware_revision' \
		"run-parts --exit-on-error -a $1 /etc/kernel/postinst.d"
	pack "linux-image-$1" 1
}

# pack_headers RELEASE REAL
pack_headers()
{
	local package=$ROOT/tmp/package headers

	headers=$package/usr/src/linux-headers-$1
	mkdir -p "$package"/usr/{src,"lib/modules/$1"}
	cp -a "$ROOT/usr/src/linux-headers-$2" "$headers"
	rm -rf "$headers"/{vmlinux,include/config}
	ln -s "/usr/src/linux-headers-$2/include/config" "$headers/include"
	sed -i "s/$2/$1/" "$headers"/{.kernelvariables,include/generated/utsrelease.h}
	# shellcheck disable=SC2016 # for make
	echo 'CC = /usr/local/bin/cached-cc $(CROSS_COMPILE)gcc' >>"$headers/.kernelvariables"
	[ "$1" != $BROKEN ] || rm "$headers/include/generated/autoconf.h"
	ln -s "/usr/src/linux-headers-$1" "$package/usr/lib/modules/$1/build"
	script /tmp/package/DEBIAN/postinst "run-parts --exit-on-error -a $1 /etc/kernel/header_postinst.d"
	pack "linux-headers-$1" 1 "Depends: linux-image-$1"
}

# Debian's own kernel is put aside, and so are Debian's sources.
make_up_as_pi()
{
	local real release

	real=$(ls "$ROOT/lib/modules")
	for release in $RUNNING $WAITING $OTHER $BROKEN $ANCIENT; do
		pack_image "$release" "$real"
		pack_headers "$release" "$real"
	done
	pack linux-headers-rpi-2712 2 "Depends: linux-headers-$WAITING, linux-image-rpi-2712 (= 2)"
	pack linux-image-rpi-2712 2 "Depends: linux-image-$WAITING"
	pack linux-image-rpi-2712 1 "Depends: linux-image-$RUNNING"
	pack raspi-firmware 1
	mkdir -p "$ROOT"/{srv/aside,run/proc,proc/device-tree,boot/firmware/overlays}
	mv "$ROOT/lib/modules/$real" "$ROOT"/boot/*"$real" "$ROOT/etc/apt/sources.list" "$ROOT/srv/aside"
	mv "$ROOT/var/lib/apt/lists" "$ROOT/srv/aside"
	mkdir "$ROOT/var/lib/apt/lists"
	echo 'deb [trusted=yes] copy:/srv/repository ./' >"$ROOT/etc/apt/sources.list"
	echo 'APT::Get::Assume-Yes "true"; DPkg::Path "/usr/local/bin:/usr/sbin:/usr/bin";' \
		>"$ROOT/etc/apt/apt.conf.d/test"

	ln -st "$ROOT/proc" /run/proc/{self,mounts,cpuinfo,sys}
	printf 'Raspberry Pi 5 Model B Rev 1.0\0' >"$ROOT/proc/device-tree/model"
	echo '[all]' >"$ROOT/boot/firmware/config.txt"
	reboot_into $RUNNING
	# shellcheck disable=SC2016 # for the script
	script /usr/local/bin/uname '[ "${1:-}" = -r ] || exec /bin/uname "$@"' 'cat /proc/release'
	inside "cd repository; dpkg-scanpackages -m . >Packages; apt-get update
		apt-get install linux-headers-$RUNNING raspi-firmware"
}

# unpack_commit COMMIT FOLDER: in /srv, with its programs and its packages built
unpack_commit()
{
	mkdir "$ROOT/srv/$2"
	git -C "$TOP" archive "$1" | tar -x -C "$ROOT/srv/$2"
	inside "make -C $2 lcdctl deb"
}

# fill_pi_layer DIRECTORY BASE
fill_pi_layer()
{
	local version

	say "making it up as a Pi, with the earlier releases, once"
	mount_root "$1/root" "$2"
	make_up_as_pi
	for version in "${!RELEASES[@]}"; do
		unpack_commit "${RELEASES[$version]}" "$version"
	done
	unmount_root
}

# prepare_native SUITE: makes that system, with the last commit in /srv/new
prepare_native()
{
	local base pi

	need git mmdebstrap debian-archive-keyring
	base=$CACHE/root-$1-$NATIVE-$(declare -f bootstrap_native | digest)
	cached "$base" bootstrap_native "$base" "$1"
	pi=$base-$({ declare -f fill_pi_layer make_up_as_pi pack{,_image,_headers} unpack_commit
		     declare -p RELEASES RUNNING WAITING OTHER BROKEN ANCIENT; } | digest)
	cached "$pi" fill_pi_layer "$pi" "$base/root"

	say "building the last commit's packages in Debian $1"
	mount_root "$WORK/new" "$pi/root" "$base/root"
	install "$TOP/tools/testing/install/rig/cached-cc" "$ROOT/usr/local/bin"
	# modinfo would ask this machine's kernel for its release. A later -k overrides this one.
	# shellcheck disable=SC2016 # for the script
	script /usr/local/bin/modinfo 'exec /sbin/modinfo -k "$(uname -r)" "$@"'
	unpack_commit HEAD new
	inside 'make -C new overlays lcdproc'
	PI_LAYER=$pi
	BASE_LAYER=$base
}

# fresh_root [LAYER]: mounts that system on ROOT, with this layer between the Pi and the last commit
fresh_root()
{
	mount_root "$WORK/changes" "$WORK/new" "$@" "$PI_LAYER/root" "$BASE_LAYER/root"
}

# fill_layer DIRECTORY COMMAND...
fill_layer()
{
	mount_root "$1/root" "$WORK/new" "$PI_LAYER/root" "$BASE_LAYER/root"
	"${@:2}"
	unmount_root
}

# fresh_root_after FUNCTION ARGUMENT...: as that call leaves it, which must not use the last commit
fresh_root_after()
{
	local layer

	layer=$PI_LAYER-$({ declare -f "$1"; echo "$*"; } | digest)
	cached "$layer" fill_layer "$layer" "$@"
	fresh_root "$layer/root"
}
