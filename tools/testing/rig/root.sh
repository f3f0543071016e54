# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# An arm64 Debian system in a directory. Its programs run under QEMU's user-mode
# emulation, several times faster than on an emulated board. All of this needs root.

# shellcheck source=tools/testing/rig/suite.sh
. "$TOP/tools/testing/rig/suite.sh"

# emulating COMMAND...: run the command where arm64 programs can be executed.
# Since Linux 6.7 a user namespace has a binfmt_misc of its own, which ends with it.
emulating()
{
	local child

	# shellcheck disable=SC2016 # the inner shells expand these
	unshare --user sh -c 'until grep -q . /proc/self/uid_map; do sleep 0.1; done; exec "$@"' - \
		unshare --mount --pid --kill-child --mount-proc sh -ec '
			misc=/proc/sys/fs/binfmt_misc
			if [ ! -e $misc/qemu-aarch64 ] && mount -t binfmt_misc none $misc; then
				grep -h ^: /usr/lib/binfmt.d/qemu-aarch64.conf >$misc/register
			fi
			export QEMU_CPU=cortex-a53 DEBIAN_FRONTEND=noninteractive
			"$@"' - "$@" &
	child=$!
	while [ "/proc/$child/ns/user" -ef /proc/self/ns/user ]; do
		sleep 0.1
	done
	echo '0 0 65536' >"/proc/$child/gid_map"
	echo '0 0 65536' >"/proc/$child/uid_map"
	wait "$child"
}

# Like Raspberry Pi OS Lite it has a compiler, a gpio group and a folder for overlays, but no DKMS.
# It keeps only the modules that mount the SD card: depmod would take minutes over the others.
bootstrap_root()
{
	local modules='/usr/lib/modules/*/kernel' keep options=()

	say "bootstrapping an arm64 Debian, once; this takes some minutes"
	for keep in drivers/{mmc,dma}/ fs/{ext4/,jbd2/,mbcache} {lib,crypto}/crc; do
		options+=(--dpkgopt="path-include=$modules/$keep*")
	done
	quietly emulating mmdebstrap --mode=root --variant=apt --arch=arm64 --skip=check/qemu \
		--keyring="$DEBIAN_KEYRING" --dpkgopt=force-unsafe-io \
		--dpkgopt="path-exclude=$modules/*.ko*" "${options[@]}" \
		--dpkgopt='path-exclude=/etc/kernel/*/tiny-initramfs' \
		--aptopt='APT::Install-Recommends "false"' \
		--include=systemd,udev,linux-image-arm64,tiny-initramfs,build-essential,git,sudo \
		trixie "$1/root" "deb $(debian_mirror) trixie main"
	mkdir -p "$1/root/boot/firmware/overlays"
	echo '[all]' >"$1/root/boot/firmware/config.txt"
	groupadd --prefix "$1/root" --system gpio
	useradd --prefix "$1/root" --groups gpio member
	useradd --prefix "$1/root" stranger
}

# fresh_root DIRECTORY: fills it with that system
fresh_root()
{
	local base

	need mmdebstrap qemu-user-static debian-archive-keyring
	base=$CACHE/root-arm64-$(declare -f bootstrap_root | digest)
	cached "$base" bootstrap_root "$base"
	rm -rf "$1"
	cp -a --reflink=auto "$base/root" "$1"
	cp /etc/resolv.conf /etc/hosts "$1/etc"
}
