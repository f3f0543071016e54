# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# An arm64 Debian system in a directory. Its programs run under QEMU's user-mode
# emulation, several times faster than on an emulated board. All of this needs root.

# shellcheck source=tools/testing/install/rig/root.sh
. "$TOP/tools/testing/install/rig/root.sh"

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
		--keyring="$DEBIAN_KEYRING" --dpkgopt=force-unsafe-io --skip=cleanup/apt/lists \
		--dpkgopt="path-exclude=$modules/*.ko*" "${options[@]}" \
		--dpkgopt='path-exclude=/etc/kernel/*/tiny-initramfs' \
		--aptopt='APT::Install-Recommends "false"' \
		--include=systemd,udev,linux-image-arm64,tiny-initramfs,build-essential,git,sudo,ccache \
		trixie "$1/root" "deb $(debian_mirror) trixie main"
	mkdir -p "$1/root/boot/firmware/overlays"
	echo '[all]' >"$1/root/boot/firmware/config.txt"
	groupadd --prefix "$1/root" --system gpio
	useradd --prefix "$1/root" --groups gpio member
	useradd --prefix "$1/root" stranger
}

# inside SCRIPT: run it in the root, which is told that its own kernel is running
inside()
{
	say "in the arm64 root: $1"
	# shellcheck disable=SC2016 # the inner shell expands these
	logged emulating sh -ec 'mount --rbind /dev "$1/dev"; mount -t proc none "$1/proc"
		exec chroot "$1" env -i PATH=/usr/local/bin:/usr/sbin:/usr/bin HOME=/root \
			QEMU_CPU=$QEMU_CPU QEMU_UNAME="$2" DEBIAN_FRONTEND=noninteractive \
			DEBIAN_KERNEL_USE_CCACHE=1 sh -ec "cd /srv; $3"' \
		- "$ROOT" "$(ls "$ROOT/usr/lib/modules")" "$1"
}

# add_build_tools DIRECTORY BASE: a layer with what the packages are built with
add_build_tools()
{
	mount_root "$1/root" "$2"
	inside 'echo man-db man-db/auto-update boolean false | debconf-set-selections
		apt-get update; apt-get install -y debhelper device-tree-compiler libgpiod-dev pkgconf'
	unmount_root
}

# fresh_root [builder]: mounts that system on ROOT
fresh_root()
{
	local base builder layers

	need mmdebstrap qemu-user-static debian-archive-keyring
	base=$CACHE/root-arm64-$(declare -f bootstrap_root | digest)
	cached "$base" bootstrap_root "$base"
	layers=("$base/root")
	if [ $# = 1 ]; then
		builder=$base-$(declare -f add_build_tools | digest)
		cached "$builder" add_build_tools "$builder" "$base/root"
		layers=("$builder/root" "$base/root")
	fi
	mount_root "$WORK/changes" "${layers[@]}"
}
