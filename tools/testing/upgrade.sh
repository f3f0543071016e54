#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# upgrade.sh [bookworm] [trixie]: the second half of "make test-install"
#
# Upgrades from release 1.0.0 to the last commit, and lets installing fail, with the real apt and
# DKMS of each Debian. The roots are of this machine's own architecture, and nothing is booted.

[ "$(id -u)" = 0 ] || exec sudo ST7066U_BUILD=/var/tmp/st7066u "$0" "$@"

# shellcheck source=tools/testing/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/testing/rig/check.sh
. "$TOP/tools/testing/rig/check.sh"
# shellcheck source=tools/testing/rig/suite.sh
. "$TOP/tools/testing/rig/suite.sh"

FIRST_RELEASE=2a251fc
VERSION=$(<"$TOP/VERSION")
ARCH=$(dpkg --print-architecture)
ROOT=$BUILD/upgrade/root
LOG=$BUILD/upgrade/log

# Of the kernel's own modules, a few must stay: DKMS takes a kernel without any for a removed one.
bootstrap()
{
	say "bootstrapping Debian $2, once"
	quietly mmdebstrap --mode=root --variant=apt --keyring="$DEBIAN_KEYRING" \
		--dpkgopt=force-unsafe-io --dpkgopt='path-exclude=*/lib/modules/*/kernel/*.ko*' \
		--dpkgopt='path-include=*/lib/modules/*/kernel/fs/fat/*' \
		--dpkgopt='path-exclude=/etc/kernel/*/tiny-initramfs' \
		--aptopt='APT::Install-Recommends "false"' \
		--include="udev,mount,passwd,tiny-initramfs,git,build-essential,debhelper,dh-dkms" \
		--include="device-tree-compiler,libgpiod-dev,pkgconf,linux-image-$ARCH,linux-headers-$ARCH" \
		"$2" "$1/root" "deb $(debian_mirror) $2 main"
}

# start: a fresh root that runs KERNEL, with release 1.0.0 in /srv/old and the last commit in /srv/new
start()
{
	rm -rf "$ROOT"
	cp -a --reflink=auto "$BASE/root" "$ROOT"
	cp /etc/resolv.conf /etc/hosts "$ROOT/etc"
	KERNEL=$(ls "$ROOT/lib/modules")
	# shellcheck disable=SC2016 # for the script
	printf '#!/bin/sh\n[ "$1" = -r ] && echo %s || exec /bin/uname "$@"\n' "$KERNEL" |
		install /dev/stdin "$ROOT/usr/local/bin/uname"
	install -D -m 644 /dev/stdin "$ROOT/boot/firmware/config.txt" <<<'[all]'
	git clone -q "$TOP" "$ROOT/srv/new"
	git clone -q "$TOP" "$ROOT/srv/old"
	git -C "$ROOT/srv/old" checkout -q $FIRST_RELEASE
	echo 'DPkg::Path "/usr/local/bin:/usr/sbin:/usr/bin";' >"$ROOT/etc/apt/apt.conf.d/path"
}

# inside SCRIPT
inside()
{
	say "in the root: $1"
	# shellcheck disable=SC2016 # the inner shell expands these
	unshare --mount --pid --kill-child sh -ec 'mount --rbind /dev "$1/dev"
		mount -t proc none "$1/proc"
		exec chroot "$1" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root \
			DEBIAN_FRONTEND=noninteractive sh -ec "cd /srv; $2"' - "$ROOT" "$1" >"$LOG" 2>&1 && return
	tail -n 30 "$LOG" >&2
	return 1
}

# has VERSION [KERNEL]: the module that the kernel would load
has()
{
	inside "modinfo -k ${2:-$KERNEL} -F version st7066u"
	[ "$(<"$LOG")" = "$1" ]
}

overlays_are()
{
	grep -qa "$1" "$ROOT/boot/firmware/overlays/st7066u-i2c.dtbo"
}

# break_build CONDITION
break_build()
{
	printf '#if %s\n#error broken on purpose\n#endif\n' "$1" \
		>>"$ROOT/srv/new/drivers/auxdisplay/st7066u/main.c"
}

mend_build()
{
	git -C "$ROOT/srv/new" checkout -q .
}

# leaves [PATH...]: nothing else of ours is outside /srv
leaves()
{
	find "$ROOT" \( -path "$ROOT/srv" -o -path "$ROOT/var/log" \) -prune -o \
		\( -name '*st7066u*' -o -name '*lcdctl*' \) -prune -printf '/%P\n' |
		diff - <([ $# = 0 ] || printf '%s\n' "$@") >&2
}

failed_upgrade()
{
	inside 'apt-get update; make -C old install'
	has 1.0.0
	break_build 1
	refused "did not build for $KERNEL" inside 'make -C new install'
	mend_build
	has 1.0.0
	overlays_are nxp,pcf8574
	inside 'lcdctl --version | grep 1.0.0'
	[ "$(echo "$ROOT"/usr/src/st7066u*)" = "$ROOT/usr/src/st7066u-1.0.0" ]
}

# One is too old for the module, and the other's headers are broken.
upgrade_among_old_kernels()
{
	mkdir -p "$ROOT"/lib/modules/{5.15.0,6.1.0}-0-"$ARCH"/{kernel,build/include}
	inside 'make -C new install'
	grep -c 'passing over' "$LOG" | grep -qx 2
	rm -r "$ROOT"/lib/modules/{5.15.0,6.1.0}-0-"$ARCH"
	has "$VERSION"
	overlays_are st7066u-pcf8574
	[ ! -e "$ROOT/usr/src/st7066u-1.0.0" ]
}

second_kernel_follows_and_survives()
{
	local other

	inside "apt-get update; apt-get install -y linux-image-rt-$ARCH linux-headers-rt-$ARCH"
	other=$(basename "$ROOT"/lib/modules/*rt-"$ARCH")
	has "$VERSION" "$other"
	break_build '!defined(CONFIG_PREEMPT_RT)'
	refused "did not build for $KERNEL" inside 'make -C new install'
	mend_build
	has "$VERSION"
	has "$VERSION" "$other"

	# The other kernel will not boot, and keeps the module that it has.
	break_build 'defined(CONFIG_PREEMPT_RT)'
	inside 'make -C new install'
	mend_build
	has "$VERSION" "$other"
	inside "dkms status -k $KERNEL | grep '$VERSION+1.*installed'"
	inside 'make -C new uninstall'
	leaves
	inside 'apt-get purge -y "linux-*rt-*"'
}

newer_kernel_without_headers()
{
	mkdir -p "$ROOT/lib/modules/9.0.0-1-$ARCH/kernel"
	refused "will boot, 9.0.0-1-$ARCH, has no headers" inside 'make -C new install'
	rm -r "$ROOT/lib/modules/9.0.0-1-$ARCH"
	leaves
}

checkout_in_usr_src()
{
	local checkout=/usr/src/st7066u-$VERSION

	cp -a "$ROOT/srv/new" "$ROOT$checkout"
	inside "make -C $checkout install"
	has "$VERSION"
	inside "make -C $checkout uninstall"
	leaves "$checkout"
	[ -z "$(git -C "$ROOT$checkout" status --porcelain)" ]
}

failed_package_upgrade()
{
	inside 'make -C old deb; rm old/build/deb/*dbgsym*.deb; apt-get update'
	inside 'apt-get install -y ./old/build/deb/*_1.0.0_*.deb'
	has 1.0.0
	break_build 1
	inside 'make -C new deb'
	mend_build
	refused "did not build for $KERNEL" inside 'apt-get install -y ./new/build/deb/st7066u-dkms_*.deb'
	has 1.0.0
	overlays_are nxp,pcf8574
	inside 'dpkg --purge st7066u-dkms lcdctl'
	leaves
}

package_upgrade()
{
	inside 'apt-get install -y ./old/build/deb/*_1.0.0_*.deb; make -C new deb'
	inside 'cd new/build/deb; apt-get install -y ./st7066u-dkms_*.deb ./lcdctl_*.deb'
	has "$VERSION"
	overlays_are st7066u-pcf8574
	[ "$(echo "$ROOT"/usr/src/st7066u*)" = "$ROOT/usr/src/st7066u-$VERSION" ]
	inside 'dpkg -i new/build/deb/st7066u-dkms_*.deb'
	has "$VERSION"
	inside 'apt-get purge -y st7066u-dkms lcdctl'
	leaves
}

package_without_firmware()
{
	echo 'LABEL=bootfs /boot/firmware vfat defaults 0 2' >"$ROOT/etc/fstab"
	rm "$ROOT/boot/firmware/config.txt"
	refused 'sudo mount /boot/firmware' inside 'mount -t tmpfs none /proc; mkdir /proc/device-tree
		echo Raspberry Pi 4 >/proc/device-tree/model; dpkg -i new/build/deb/st7066u-dkms_*.deb'
	leaves
}

[ $# -gt 0 ] || set -- bookworm trixie
need git mmdebstrap debian-archive-keyring
mkdir -p "${ROOT%/*}"
for suite; do
	BASE=$CACHE/root-$suite-$ARCH-$(declare -f bootstrap | digest)
	cached "$BASE" bootstrap "$BASE" "$suite"
	start
	check "$suite: a failed upgrade leaves 1.0.0 working" failed_upgrade
	check "$suite: make install upgrades 1.0.0, and passes over old kernels" upgrade_among_old_kernels
	check "$suite: installing again never takes a kernel's module" second_kernel_follows_and_survives
	check "$suite: no success if the next kernel has no headers" newer_kernel_without_headers
	check "$suite: a checkout in /usr/src is spared" checkout_in_usr_src
	start
	check "$suite: a failed package leaves 1.0.0 working" failed_package_upgrade
	check "$suite: the packages upgrade 1.0.0" package_upgrade
	check "$suite: the package refuses before it unpacks" package_without_firmware
done
summary
rm -rf "${ROOT%/*}"
