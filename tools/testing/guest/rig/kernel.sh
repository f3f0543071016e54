# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The test kernels, built from Debian's source into the cache.

cross_make()
{
	make ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- -j"$(nproc)" "$@"
}

unpack_kernel_source()
{
	say "unpacking the kernel source"
	tar -I 'xz -T0' -xf /usr/src/linux-source-6.12.tar.xz -C "$KSRC" --strip-components=1
}

# kernel_source: sets KSRC
kernel_source()
{
	need linux-source-6.12 xz-utils
	KSRC=$CACHE/linux-$(dpkg-query -Wf '${Version}' linux-source-6.12)/src
	cached "$KSRC" unpack_kernel_source
}

prepare_kernel()
{
	local lost

	cat "$@" >"$KDIR/fragment"
	quietly cross_make -C "$KSRC" O="$KDIR" KCONFIG_ALLCONFIG="$KDIR/fragment" allnoconfig
	if lost=$(grep ^CONFIG "$KDIR/fragment" | grep -vxFf "$KDIR/.config"); then
		die "the kernel did not take: $lost"
	fi
	quietly cross_make -C "$KDIR" modules_prepare
}

build_kernel()
{
	local files=0

	say "building the $1 kernel, once; this takes some minutes"
	cross_make -C "$KDIR" Image modules |
		while read -r step _; do
			if [ "$step" = CC ] && ((++files % 200 == 0)); then
				say "  $files files"
			fi
		done
}

# prepared_kernel plain|debug: sets KDIR. Modules compile against it, but their symbols stay open.
prepared_kernel()
{
	local fragments=("$TOP/tools/testing/guest/rig/plain.config")

	case $1 in
	plain)	fragments+=("$TOP/tools/testing/guest/rig/network.config") ;;
	debug)	fragments+=("$TOP/tools/testing/guest/rig/debug.config") ;;
	esac
	need gcc libc6-dev gcc-aarch64-linux-gnu flex bison bc
	kernel_source
	KDIR=${KSRC%/src}/$1-$(grep -h ^CONFIG "${fragments[@]}" | digest)
	cached "$KDIR" prepare_kernel "${fragments[@]}"
}

# test_kernel plain|debug: likewise, and it can be booted
test_kernel()
{
	prepared_kernel "$1"
	cached "$KDIR/built" build_kernel "$1"
}

check_system /etc/os-release
