#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# install.sh [git] [deb]: "make test-install"
#
# Installs the last commit in an arm64 Debian with real DKMS and udev, boots that on
# the emulated Pi, uses the panel, and uninstalls. A failed run leaves its roots behind.

[ "$(id -u)" = 0 ] || exec sudo ST7066U_BUILD=/var/tmp/st7066u "$0" "$@"

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/rig/check.sh
. "$TOP/tools/testing/rig/check.sh"
# shellcheck source=tools/testing/rig/root.sh
. "$TOP/tools/testing/rig/root.sh"
# shellcheck source=tools/testing/pi/pins.sh
. "$TOP/tools/testing/pi/pins.sh"

# start WAY: sets WORK, ROOT to a fresh system, and RELEASE to its kernel's
start()
{
	WORK=$BUILD/install-$1
	ROOT=$WORK/root
	rm -rf "$WORK"
	mkdir -p "$WORK"
	fresh_root "$ROOT"
	RELEASE=$(ls "$ROOT/usr/lib/modules")
	git clone -q --bare "$TOP" "$ROOT/srv/st7066u.git"
}

# inside SCRIPT: run it in the root, which is told that its own kernel is running
inside()
{
	say "in the root: $1"
	# shellcheck disable=SC2016 # the inner shell expands these
	emulating sh -ec 'mount --rbind /dev "$1/dev"; mount -t proc none "$1/proc"
			  exec chroot "$1" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root \
				QEMU_CPU=$QEMU_CPU QEMU_UNAME="$2" DEBIAN_FRONTEND=noninteractive \
				sh -ec "cd /srv; $3"' - "$ROOT" "$RELEASE" "$1" >"$WORK/log" 2>&1 && return
	tail -n 40 "$WORK/log" >&2
	return 1
}

# installs SCRIPT
installs()
{
	inside "$1"
	grep -q '^ *dtoverlay=st7066u ' "$WORK/log"
	[ "$(<"$ROOT/boot/firmware/config.txt")" = '[all]' ]
	[ -s "$ROOT/boot/firmware/overlays/st7066u-i2c.dtbo" ]
	[ -s "$ROOT/usr/lib/aarch64-linux-gnu/lcdproc/st7066u.so" ]
	has_module "$RELEASE"
	inside 'tput -T st7066u-20x4 cols | grep -x 20'
}

has_module()
{
	grep -q '^updates/dkms/st7066u\.ko' "$ROOT/usr/lib/modules/$1/modules.dep"
}

sd_initramfs()
{
	local module count=10

	pi_root "$1" "$TOP/tools/testing/pi/sd-init"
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

	cp "$TOP"/tools/testing/{pi/installed.sh,rig/check.sh} "$ROOT/srv/st7066u/VERSION" "$ROOT"
	cp "$TOP/tools/testing/pi/installed.service" "$unit"
	sed -n '/^\[Unit\]/,/^WantedBy/p' "$TOP/Documentation/recipes.md" >"$ROOT/lcd-address.service"
	rm -f "$1"
	quietly mke2fs -t ext4 -d "$ROOT" "$1" 4G
	rm "$ROOT"/{installed.sh,check.sh,VERSION,lcd-address.service} "$unit"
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

# DKMS hears of another flavour as it does of an upgrade, and this one is small.
follows_kernel()
{
	inside 'apt-get install -y linux-image-cloud-arm64 linux-headers-cloud-arm64'
	has_module "$(basename "$ROOT"/usr/lib/modules/*-cloud-arm64)"
}

# leaves_nothing SCRIPT
leaves_nothing()
{
	inside "$1"
	find "$ROOT" -path "$ROOT/srv" -prune -o \( -name '*st7066u*' -o -name '*lcdctl*' \) \
		-print | diff /dev/null - >&2
	refused '' grep -s st7066u "$ROOT"/usr/lib/modules/*/modules.{dep,alias}
}

from_git()
{
	start git
	check "git: make install" \
		installs 'git clone file:///srv/st7066u.git; make -C st7066u install'
	check "git: the booted Pi shows a member's text" boots
	check "git: a new kernel gets the module" follows_kernel
	check "git: make uninstall" leaves_nothing 'make -C st7066u uninstall'
}

# They are built in a root of their own, so that the other has only what they depend on.
build_packages()
{
	inside 'git clone file:///srv/st7066u.git; make -C st7066u deb'
	quietly lintian --fail-on error,warning "$ROOT"/srv/st7066u/build/deb/*.changes
}

from_deb()
{
	local built

	start build
	built=$ROOT/srv/st7066u
	check "deb: make deb is lintian-clean" build_packages
	start deb
	cp -r "$built" "$ROOT/srv"
	check "deb: apt install" installs 'apt-get update; cd st7066u/build/deb
		apt-get install -y linux-headers-arm64 ./st7066u-dkms_*.deb ./lcdctl_*.deb
		dpkg -i --ignore-depends=lcdproc lcdproc-st7066u_*.deb'
	check "deb: the booted Pi shows a member's text" boots
	check "deb: make install keeps off the package's files" \
		refused 'owns these files' inside 'make -C st7066u install'
	check "deb: apt purge" leaves_nothing 'dpkg --purge lcdproc-st7066u
		apt-get purge -y st7066u-dkms lcdctl'
}

[ $# -gt 0 ] || set -- git deb
for way; do
	[[ $way == git || $way == deb ]] || die "'$way' is neither git nor deb"
done
need git kmod e2fsprogs lintian
pi_kernel
for way; do
	"from_$way"
done
summary
for way; do
	rm -rf "$BUILD/install-$way"
	[ "$way" = git ] || rm -rf "$BUILD/install-build"
done
