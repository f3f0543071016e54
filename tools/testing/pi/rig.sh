# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian's stock kernels, and QEMU's Raspberry Pi 3 or Zero to boot them on. In order of use:
# pi_kernel or pi_zero_kernel, pi_build, pi_root, pi_initramfs, pi_dtb, pi_boot.

# shellcheck source=tools/testing/lib/debs.sh
. "$TOP/tools/testing/lib/debs.sh"
# shellcheck source=tools/testing/lib/suite.sh
. "$TOP/tools/testing/lib/suite.sh"

PI_BOARD=raspi3b
PI_TREE=bcm2837-rpi-3-b
PI_TRIPLET=aarch64-linux-gnu

# dependencies ARCH PACKAGE PATTERN: the package's direct dependencies whose names match
dependencies()
{
	foreign_apt "$1" apt-cache depends --important "$2" | awk '{ print $NF }' | sed 1d |
		grep -E "^($3)" || true
}

# A modpost for a 64-bit machine misreads a 32-bit device table, so the kernel's own is emulated.
fetch_arm_modpost()
{
	local arm=$PI_KERNEL/arm modpost

	unpack_debs "$arm" "$1" "$2" "libc6-$1-cross"
	[ -e "$arm/lib" ] || mkdir "$arm/lib"
	cp -a "$arm"/usr/arm-linux-gnueabi*/lib/. "$arm/lib"
	APT_SOURCES=$(debian_sources trixie) unpack_debs "$arm/qemu" "$(dpkg --print-architecture)" qemu-user
	mv "$arm/qemu/usr/bin/qemu-arm" "$arm"
	rm -r "$arm/qemu"
	modpost=$(find "$arm" -name modpost -o -name modpost.real-lsb-32 | sort | tail -n 1)
	printf '#!/bin/sh\nexec "%s" -L "%s" "%s" "$@"\n' "$arm/qemu-arm" "$arm" "$modpost" \
		>"$(find "$PI_KERNEL/usr/lib" -name modpost)"
}

# Debian's headers expect to be in /usr/src, beside build tools for this machine.
fetch_headers()
{
	local arch=$1 headers=linux-headers-$PI_RELEASE parts kbuild

	mapfile -t parts < <(dependencies "$arch" "$headers" 'linux-(headers|base)-[0-9]')
	mkdir -p "$PI_KERNEL/usr/lib"
	ln -s usr/lib "$PI_KERNEL"
	unpack_debs "$PI_KERNEL" "$arch" "$headers" "${parts[@]}"
	kbuild=$(dependencies "$arch" "$headers" linux-kbuild)
	unpack_debs "$PI_KERNEL" "$(dpkg --print-architecture)" "$kbuild"
	[[ $arch != arm[eh]* ]] || fetch_arm_modpost "$arch" "$kbuild"
	sed -i -E "s|([ =])/usr/src/|\1$PI_KERNEL/usr/src/|" "$PI_KERNEL/usr/src/$headers/Makefile"
}

# Newer kernels come in parts, of which linux-image is only the list.
fetch_image()
{
	local parts

	mapfile -t parts < <(dependencies "$1" "linux-image-$PI_RELEASE" 'linux-(base|binary)-[0-9]')
	mkdir -p "$PI_IMAGE/usr/lib"
	ln -s usr/lib "$PI_IMAGE"
	unpack_debs "$PI_IMAGE" "$1" "linux-image-$PI_RELEASE" "${parts[@]}" busybox-static
}

# stock_headers ARCH METAPACKAGE: sets PI_RELEASE, and PI_KERNEL to where its headers are
stock_headers()
{
	PI_RELEASE=$(dependencies "$1" "$2" 'linux-headers-[0-9]' | sed 's/^linux-headers-//')
	[ -n "$PI_RELEASE" ] || die "apt's sources have no $2 for $1"
	release_headers "$1"
}

# release_headers ARCH: those of PI_RELEASE
release_headers()
{
	PI_KERNEL=$CACHE/stock/$PI_RELEASE/headers
	cached "$PI_KERNEL" fetch_headers "$1"
}

# stock_image ARCH: sets PI_IMAGE to where that kernel, its device trees and busybox are
stock_image()
{
	PI_IMAGE=$CACHE/stock/$PI_RELEASE/image
	cached "$PI_IMAGE" fetch_image "$1"
}

# pi_kernel: both of those, for the 6.12 of this machine's release, which its compiler matches
pi_kernel()
{
	local meta=linux-headers-6.12-arm64

	need qemu-system-arm gcc-aarch64-linux-gnu make cpio device-tree-compiler xz-utils
	foreign_apt arm64 apt-cache show $meta &>/dev/null || meta=linux-headers-arm64
	stock_headers arm64 $meta
	stock_image arm64
}

# Mirrors list kernels of this little-used port that they do not have: the newest that they do.
pi_zero_release()
{
	local release

	for release in $(foreign_apt armel apt-cache pkgnames linux-headers- |
			 sed -n 's/^linux-headers-\([0-9].*-rpi\)$/\1/p' | sort -rV); do
		if [ -d "$CACHE/stock/$release/image" ] ||
		   (cd "$BUILD/apt" && foreign_apt armel apt-get download "linux-headers-$release") >&2; then
			echo "$release"
			return
		fi
	done
	die "apt's sources have no kernel for a Pi Zero"
}

# pi_zero_kernel: likewise, for the 32-bit kernel that the release has for a Pi Zero
pi_zero_kernel()
{
	PI_BOARD=raspi0 PI_TREE=bcm2835-rpi-zero PI_TRIPLET=arm-linux-gnueabi
	need qemu-system-arm gcc-$PI_TRIPLET make cpio device-tree-compiler xz-utils
	PI_RELEASE=$(pi_zero_release)
	release_headers armel
	stock_image armel
}

# pi_make DIRECTORY [MAKE-ARGUMENT...]: build the modules of a directory in a copy of the sources.
# BTF is left out: it needs pahole, and nothing here reads it.
pi_make()
{
	make -s -j"$(nproc)" -C "$PI_KERNEL/usr/src/linux-headers-$PI_RELEASE" M="$1" \
		CROSS_COMPILE=$PI_TRIPLET- CONFIG_DEBUG_INFO_BTF_MODULES= "${@:2}" modules
}

# pi_build: sets PI_SOURCES to a copy of the sources, and PI_MODULE to the driver built there
pi_build()
{
	say "building the driver for Debian's $PI_RELEASE"
	PI_SOURCES=$BUILD/stock/$PI_RELEASE
	# shellcheck disable=SC2034 # for the caller
	PI_MODULE=$PI_SOURCES/drivers/auxdisplay/st7066u/st7066u.ko
	locked "$PI_SOURCES" copy_sources "$PI_SOURCES"
	locked "$PI_SOURCES" quietly pi_make "$PI_SOURCES"
}

# pi_simulator: after pi_build, builds the simulated panel too, and sets PI_SIMULATOR to its module
pi_simulator()
{
	PI_SIMULATOR=$PI_SOURCES/tools/testing/fakes/sim/lcdsim.ko
	locked "$PI_SOURCES" quietly pi_make "${PI_SIMULATOR%/*}"
}

# pi_root DIRECTORY INIT [FILE...]: a root of busybox, that /init, and the files in /
pi_root()
{
	rm -rf "$1"
	mkdir -p "$1"/{bin,dev,proc,sys,tmp}
	cp "$(find "$PI_IMAGE" -path '*/bin/busybox')" "$1/bin"
	install -m 755 "$2" "$1/init"
	[ $# = 2 ] || cp "${@:3}" "$1"
}

# pi_initramfs DIRECTORY: packs it as DIRECTORY.cpio
pi_initramfs()
{
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0) >"$1.cpio"
}

# pi_tree NAME: prints the path of one of the kernel's device trees
pi_tree()
{
	find "$PI_IMAGE/usr/lib" -name "$1.dtb" -print -quit | grep . ||
		die "Debian's $PI_RELEASE has no $1.dtb"
}

# pi_dtb OUTPUT OVERLAY...: the board's device tree with these overlays, each a .dts or a .dtbo
pi_dtb()
{
	local output=$1 overlay

	shift
	cp "$(pi_tree $PI_TREE)" "$output"
	# The trees of 6.1 were built without the labels that overlays need.
	if ! fdtget -p "$output" /__symbols__ &>/dev/null; then
		fdtput -pts "$output" /__symbols__ gpio /soc/gpio@7e200000
		fdtput -ts "$output" /__symbols__ pwm /soc/pwm@7e20c000
		fdtput -tu "$output" /soc/pwm@7e20c000 phandle 9999
	fi
	for overlay; do
		dtc -q -@ -O dtb -o "$output.dtbo" "$overlay"
		fdtoverlay -i "$output" -o "$output" "$output.dtbo"
	done
}

# Newer kernels are unpacked beside their modules.
pi_vmlinuz()
{
	local image=$PI_IMAGE/boot/vmlinuz-$PI_RELEASE

	[ -e "$image" ] || image=$PI_IMAGE/usr/lib/modules/$PI_RELEASE/vmlinuz
	echo "$image"
}

# pi_boot DTB INITRAMFS KERNEL-ARGUMENTS [QEMU-OPTION...]
# Becomes QEMU, so call it in a subshell. The console is standard input and output. The board
# cannot power off: end that process. PI_CONSOLE names another QEMU character device.
pi_boot()
{
	local board=(-serial null -serial "${PI_CONSOLE:-stdio}") console=ttyS1,115200

	# The Pi 3's first UART belongs to Bluetooth.
	if [ $PI_BOARD = raspi0 ]; then
		# In real time, a busy host makes its kernel miss a tick and wait an hour for the next.
		board=("${board[@]:2}" -icount shift=0)
		# QEMU lacks the power controller's registers.
		console='ttyAMA0,115200 earlycon=pl011,0x20201000 initcall_blacklist=bcm2835_power_driver_init'
	fi
	exec qemu-system-aarch64 -M $PI_BOARD -accel tcg,thread=single -display none -monitor none \
		"${board[@]}" -no-reboot \
		-kernel "$(pi_vmlinuz)" -dtb "$1" -initrd "$2" \
		-append "console=$console $3" "${@:4}"
}
