#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# pi.sh [git] [deb]: one half of "make test-install"
#
# Installs the last commit in an arm64 Debian with real DKMS and udev, boots that on
# the emulated Pi, uses the panel, and uninstalls.
# A failed run leaves its log, and what it changed in the root, in build/install.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"
# shellcheck source=tools/testing/install/rig/arm64.sh
. "$TOP/tools/testing/install/rig/arm64.sh"
# shellcheck source=tools/testing/pi/pins.sh
. "$TOP/tools/testing/pi/pins.sh"
# shellcheck source=tools/testing/lib/recipes.sh
. "$TOP/tools/testing/lib/recipes.sh"

own_mounts "$@"

WORK=$BUILD/install
ROOT=$WORK/root

# start [builder]: a fresh system with the repository in /srv. RELEASE is set to its kernel's.
start()
{
	fresh_root "$@"
	RELEASE=$(ls "$ROOT/usr/lib/modules")
	git clone -q --bare --single-branch "$TOP" "$ROOT/srv/st7066u.git"
}

# installs SCRIPT
installs()
{
	inside "$1"
	[ "$(<"$ROOT/boot/firmware/config.txt")" = '[all]' ]
	[ -s "$ROOT/boot/firmware/overlays/st7066u-i2c.dtbo" ]
	[ -s "$ROOT/usr/lib/aarch64-linux-gnu/lcdproc/st7066u.so" ]
	grep -q '^updates/dkms/st7066u\.ko' "$ROOT/usr/lib/modules/$RELEASE/modules.dep"
	inside 'tput -T st7066u-20x4 cols | grep -x 20'
}

sd_initramfs()
{
	local module count=10

	pi_root "$1" "$TOP/tools/testing/install/rig/sd-init"
	modprobe -d "$ROOT" -S "$RELEASE" -C /dev/null --show-depends -a bcm2835 mmc_block ext4 |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r module; do
			xzcat -f "$module" >"$1/$count.ko"
			count=$((count + 1))
		done
	pi_initramfs "$1"
}

# The test's own files go into the root only for as long as it takes to make the image.
sd_card()
{
	local unit=$ROOT/etc/systemd/system/installed.service

	cp "$TOP"/tools/testing/{install/rig/installed.sh,lib/check.sh} "$ROOT"
	git -C "$TOP" show HEAD:VERSION >"$ROOT/VERSION"
	cp "$TOP/tools/testing/install/rig/installed.service" "$unit"
	save_recipes "$ROOT/recipes"
	rm -f "$1"
	# The compiler's cache is kept off the card.
	mount -t tmpfs none "$ROOT/var/cache/ccache"
	quietly mke2fs -t ext4 -d "$ROOT" "$1" 4G
	umount "$ROOT/var/cache/ccache"
	rm -r "$ROOT"/{installed.sh,check.sh,VERSION,recipes} "$unit"
}

boots()
{
	say "booting the root"
	sd_initramfs "$WORK/initramfs"
	sd_card "$WORK/card"
	PI_IMAGE=$ROOT PI_RELEASE=$RELEASE
	pi_dtb "$WORK/dtb" "$ROOT/boot/firmware/overlays/st7066u.dtbo"
	fdtput -ts "$WORK/dtb" /auxdisplay label front
	traced_boot "$WORK/boot" "$WORK/dtb" "$WORK/initramfs.cpio" \
		"loglevel=5 systemd.unit=installed.service systemd.show_status=no" \
		-drive "if=sd,format=raw,cache=unsafe,file=$WORK/card"
	sed -n '/^\(not \)\?ok /s/^/    /p' "$WORK/boot.console"
	grep -aq '^[1-9][0-9]* passed, 0 failed' "$WORK/boot.console"
	glass_is "$WORK/boot.trace" 'Hello, member   ' 'from lcdctl     '
}

# leaves_nothing SCRIPT
leaves_nothing()
{
	inside "$1"
	# shellcheck disable=SC2119 # no path may be left
	leaves
}

from_git()
{
	start
	# Optimising the programs takes minutes under emulation, and is left to the packages.
	check "git: make install" \
		installs 'git clone file:///srv/st7066u.git; CFLAGS=-O0 make -C st7066u install'
	check "git: the booted Pi shows a member's text" boots
	check "git: make uninstall" leaves_nothing 'make -C st7066u uninstall'
}

# They are built in a root of their own, so that the other has only what they depend on.
build_packages()
{
	inside 'git clone file:///srv/st7066u.git; make -C st7066u deb'
	cp -r "$ROOT/srv/st7066u/build/deb" "$WORK"
	quietly lintian --fail-on error,warning "$WORK"/deb/*.changes
}

from_deb()
{
	start builder
	check "deb: make deb is lintian-clean" build_packages
	start
	cp -r "$WORK/deb" "$ROOT/srv"
	check "deb: apt install" installs 'apt-get update; cd deb
		apt-get install -y linux-headers-arm64 ./st7066u-dkms_*.deb ./lcdctl_*.deb
		dpkg -i --ignore-depends=lcdproc lcdproc-st7066u_*.deb'
	check "deb: the booted Pi shows a member's text" boots
	check "deb: apt purge" leaves_nothing 'dpkg --purge lcdproc-st7066u
		apt-get purge -y st7066u-dkms lcdctl'
}

[ $# -gt 0 ] || set -- git deb
for way; do
	[[ $way == git || $way == deb ]] || die "'$way' is neither git nor deb"
done
need git kmod e2fsprogs lintian
pi_kernel
rm -rf "$WORK"
mkdir -p "$WORK"
for way; do
	"from_$way"
done
say "done"
summary
unmount_root
rm -rf "$WORK"
