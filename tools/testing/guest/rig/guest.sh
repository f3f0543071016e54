# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The guest on QEMU's virt board: its modules, its files, and one boot.

# shellcheck source=tools/testing/lib/console.sh
. "$TOP/tools/testing/lib/console.sh"
# shellcheck source=tools/testing/guest/rig/kernel.sh
. "$TOP/tools/testing/guest/rig/kernel.sh"
# shellcheck source=tools/testing/lib/debs.sh
. "$TOP/tools/testing/lib/debs.sh"
# shellcheck source=tools/testing/guest/rig/lcdctl.sh
. "$TOP/tools/testing/guest/rig/lcdctl.sh"

DRIVER=drivers/auxdisplay/st7066u
GUEST_LIB=lib/aarch64-linux-gnu
GUEST_PACKAGES=(device-tree-compiler libfdt1 libfdt-dev libyaml-0-2 gpiod)

fetch_sysroot()
{
	local gpiod

	gpiod=$(foreign_apt arm64 apt-cache depends libgpiod-dev)
	gpiod=$(grep -om1 'libgpiod[0-9][0-9]*' <<<"$gpiod")
	mkdir -p "$SYSROOT/usr/bin" "$SYSROOT/usr/lib"
	ln -s usr/bin usr/lib "$SYSROOT"
	unpack_debs "$SYSROOT" arm64 busybox-static libc6 libgpiod-dev "$gpiod" \
		"${GUEST_PACKAGES[@]}"
}

# guest_programs: sets ROOT to the files that all guests share
guest_programs()
{
	local cc=(aarch64-linux-gnu-gcc -O2 -Wall -Werror)
	local lib page

	need qemu-system-arm gcc-aarch64-linux-gnu libc6-dev-arm64-cross cpio device-tree-compiler kmod
	SYSROOT=$CACHE/sysroot-$(echo "${GUEST_PACKAGES[@]}" | cat /etc/debian_version - | digest)
	cached "$SYSROOT" fetch_sysroot

	say "building the guest's programs"
	ROOT=$BUILD/root
	lib=$SYSROOT/$GUEST_LIB
	rm -rf "$ROOT"
	mkdir -p "$ROOT"/{bin,dev,proc,sys,tmp,doc,"$GUEST_LIB","usr/$GUEST_LIB/gconv"}
	cp "$SYSROOT"/bin/{busybox,dtc,gpio[fg]*} "$ROOT/bin"
	cp -L "$lib"/{libc.so.6,libfdt.so.1,libyaml-0.so.2,libgpiod.so.?} "$ROOT/$GUEST_LIB"
	cp -L "$lib/ld-linux-aarch64.so.1" "$ROOT/lib"
	cp -r "$lib"/gconv/{gconv-modules*,UTF-*,ISO8859-*,CP125*,KOI8*,SJIS.so,UHC.so,libKSC.so} \
		"$ROOT/usr/$GUEST_LIB/gconv"
	cp "$TOP/tools/testing/guest/rig/init" "$ROOT"
	install "$TOP"/tools/testing/{fakes/docker,guest/rig/start-afresh} "$ROOT/bin"
	cp "$TOP"/README.md "$TOP"/Documentation/*.md "$ROOT/doc"
	# The real modprobe reads the manual's options for the module, since it has escapes of its own.
	for page in escapes recipes; do
		grep '^options st7066u' "$ROOT/doc/$page.md" >"$BUILD/modprobe.conf"
		/sbin/modprobe -C "$BUILD/modprobe.conf" -d "$ROOT" --showconfig |
			sed -n 's/^options st7066u //p' >"$ROOT/doc/$page.options"
	done
	build_overlays "$ROOT/overlays"

	mkdir -p "$BUILD/gpiod"
	cp -u "$SYSROOT/usr/include/gpiod.h" "$BUILD/gpiod"
	make -s -j"$(nproc)" -C "$TOP/tools/lcdctl" O="$BUILD/guest" CC="${cc[0]}" \
		GPIOD_API="$(gpiod_api "$SYSROOT")" GPIOD_CFLAGS="-I$BUILD/gpiod" \
		GPIOD_LIBS="$(echo "$lib"/libgpiod.so.?)"
	make -s -j"$(nproc)" -C "$TOP/tools/testing/guest" O="$BUILD/e2e" \
		CC="${cc[*]} -idirafter $SYSROOT/usr/include" LIBS="$lib/libfdt.a"
	cp "$BUILD"/{guest/lcdctl,e2e/e2e} "$ROOT/bin"
	guest_lcdctl_gpiod2
}

archive()
{
	(cd "$1" && find . | cpio --quiet -o -H newc -R 0:0)
}

# plain_modules MAKE-ARGUMENT...: builds the driver and the simulated panel in $BUILD/plain.
# The lint passes its own arguments for sparse, and so need not compile them a second time.
plain_modules()
{
	local folder

	copy_sources "$BUILD/plain"
	for folder in "$BUILD"/plain{,/tools/testing/fakes/sim}; do
		quietly cross_make -C "$KDIR" M="$folder" W=1 KCFLAGS=-Werror "$@" modules
	done
}

debug_modules()
{
	copy_sources "$BUILD/debug"
	quietly cross_make -C "$KDIR" M="$BUILD/debug" GCOV_PROFILE=y modules
	quietly cross_make -C "$KDIR" M="$BUILD/debug/kunit" modules
	quietly cross_make -C "$KDIR" M="$BUILD/debug/tools/testing/fakes/sim" modules
}

# guest_image plain|debug: a kernel and its initramfs in $BUILD/plain or $BUILD/debug
guest_image()
{
	local dir=$BUILD/$1

	test_kernel "$1"
	say "building the modules for the $1 kernel"
	"$1_modules"
	rm -rf "$dir/root"
	mkdir -p "$dir/root/modules"
	[ "$1" = plain ] || cp "$dir"/kunit/*.ko "$dir/root/modules"
	cp "$dir/$DRIVER"/*.ko "$dir"/tools/testing/fakes/sim/*.ko "$dir/root/modules"
	find "$KDIR/drivers" -name '*.ko' -exec cp -t "$dir/root/modules" {} +
	{ archive "$ROOT" && archive "$dir/root"; } >"$dir/initramfs"
	ln -sf "$KDIR/arch/arm64/boot/Image" "$dir"
}

# machine_tree FILE QEMU...: saves that machine's device tree, without the /aliases of newer QEMUs.
# Tests bring a Pi's aliases in an overlay, and the kernel warns of one that adds to an existing node.
machine_tree()
{
	quietly "${@:2}" -M dumpdtb="$1"
	! fdtget -l "$1" / | grep -x aliases >/dev/null || fdtput -r "$1" /aliases
	# QEMU pads the file, and then doubles its size, which is more than the kernel takes.
	dtc -q -I dtb -O dtb -o "$1" "$1"
}

# boot plain|debug CPUS ARGUMENT...: prints the console of a guest whose init gets the arguments.
#
# One CPU runs in virtual time. On the plain kernel an instruction takes 1 ns, and the clock is
# as fine as that. The debug kernel is too slow to test bus timing anyway; it gets 4 ns, because
# QEMU takes long over each turn of a delay loop.
boot()
{
	local dir=$BUILD/$1 cpus=$2 time=(-icount 'shift=0,sleep=off') console qemu line
	local machine=(qemu-system-aarch64 -M virt -m 512 -smp "$2" -cpu 'cortex-a53,cntfrq=1000000000'
		       -nodefaults -display none)
	local tree=$dir/machine-$BASHPID.dtb

	shift 2
	[ "${dir##*/}" = plain ] || time=(-icount 'shift=2,sleep=off')
	[ "$cpus" = 1 ] || time=(-accel 'tcg,thread=multi')
	machine_tree "$tree" "${machine[@]}"
	exec {console}< <(exec timeout 3600 "${machine[@]}" "${time[@]}" -dtb "$tree" \
		-serial stdio -no-reboot -kernel "$dir/Image" -initrd "${INITRAMFS:-$dir/initramfs}" \
		-append "loglevel=5 panic=-1 panic_on_warn=1 oops=panic kasan.fault=panic
			 no_console_suspend kunit.enable=1 ${KERNEL_ARGUMENTS:-} -- $*" </dev/null 2>&1)
	qemu=$!
	whole_lines <&"$console" | while IFS= read -r line; do
		printf '%s\n' "$line"
		[[ $line != *'] reboot: System halted'* ]] || kill "$qemu"
	done
	exec {console}<&-
	rm "$tree"
}
