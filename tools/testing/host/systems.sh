#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The installer's and doctor's view of each kind of Raspberry Pi system. A system is a folder with
# its firmware's layout, and the real apt, which only simulates, over stand-in packages.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"

WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
ROOT=$WORK/root
FIRMWARE=$ROOT/boot/firmware
RPT=6.12.47+rpt-rpi

# fake COMMAND SCRIPT
fake()
{
	printf '#!/bin/sh\n%s\n' "$2" >"$ROOT/bin/$1"
	chmod +x "$ROOT/bin/$1"
}

# system MODEL ARCH RUNNING KERNEL...: with none of the tools that the installer wants
system()
{
	local release

	rm -rf "$ROOT"
	mkdir -p "$FIRMWARE/overlays" "$ROOT"/{bin,etc,proc/device-tree,repo,dpkg/updates,lists/partial}
	printf 'Raspberry Pi %s Rev 1.1\0' "$1" >"$ROOT/proc/device-tree/model"
	printf '[cm5]\narm_64bit=0\n[all]\n' >"$FIRMWARE/config.txt"
	touch "$ROOT"/{repo/Packages,dpkg/status} "$FIRMWARE/overlays/README"
	for release in "${@:4}"; do
		mkdir -p "$ROOT/lib/modules/$release/kernel"
	done
	ln -st "$ROOT/bin" /usr/bin/{apt-get,apt-cache,awk,basename,cp,dpkg-query,grep,mkdir,mv,rm} \
		/usr/bin/{dirname,echo,head,install,sed,seq,sort,tail,tr,xargs}
	fake uname "echo $3"
	fake dpkg "echo $2"
	fake groupadd false
	fake id 'echo 0'
	echo "deb [trusted=yes] file:$ROOT/repo ./" >"$ROOT/sources.list"
	cat >"$ROOT/apt.conf" <<-EOT
	APT { Architecture "$2"; Architectures { "$2"; "arm64"; }; Get::Simulate "true"; };
	APT::Sandbox::User "$(id -un)";
	Dir { Cache "$ROOT"; State "$ROOT"; State::status "$ROOT/dpkg/status"; Log "$ROOT"; };
	Dir::Etc { SourceList "$ROOT/sources.list"; SourceParts "-"; Parts "-"; Main "-"; };
	Dir::Cache { pkgcache ""; srcpkgcache ""; };
	EOT
}

# package installed|available NAME ARCH [FIELD...]
package()
{
	local entry=("Package: $2" 'Version: 1' "Architecture: $3" 'Maintainer: -' 'Description: -' "${@:4}")

	printf '%s\n' "${entry[@]}" "Filename: $2.deb" 'Size: 1' '' >>"$ROOT/repo/Packages"
	[ "$1" = available ] ||
		printf '%s\n' "${entry[@]}" 'Status: install ok installed' '' >>"$ROOT/dpkg/status"
}

# stock ARCH FLAVOUR...: the tools, and the kernels' packages. The two compilers exclude each other.
stock()
{
	local arch=$1 name

	shift
	package installed gcc "$arch"
	[ "$arch" = arm64 ] || package available gcc arm64
	for name in build-essential dkms device-tree-compiler pkg-config ncurses-bin libgpiod-dev; do
		package available $name "$arch" 'Depends: gcc'
	done
	for name; do
		[[ $name != *v8 ]] || arch=arm64
		package installed "linux-image-$name" "$arch"
		package available "linux-headers-$name" "$arch" 'Depends: gcc'
	done
}

inside()
{
	env -i PATH="$ROOT/bin" DESTDIR="$ROOT" APT_CONFIG="$ROOT/apt.conf" DPKG_ADMINDIR="$ROOT/dpkg" \
		/bin/sh "$@"
}

survey()
{
	inside -c ". $TOP/packaging/survey.sh; . $TOP/tools/lcdctl/system/system.sh; $1"
}

prepare()
{
	inside "$TOP/packaging/prepare.sh" install </dev/null
}

# board add|remove
board()
{
	install -D -t "$ROOT/installed" "$WORK/st7066u-i2c.dtbo"
	inside "$TOP/packaging/board.sh" "$1" /installed st7066u-i2c.dtbo
}

overlays_in_root()
{
	find "$ROOT" -name '*.dtbo*' ! -path "$ROOT/installed/*" -printf '/%P\n' | sort
}

# apt_would_install PACKAGE...: besides the tools; and it would remove nothing
apt_would_install()
{
	prepare >"$WORK/log" 2>&1 || true
	awk '$1 == "Inst" || $1 == "Remv" { print $1, $2 }' "$ROOT/var/log/st7066u-build.log" |
		sort -u | diff - >&2 <(
		printf 'Inst %s\n' build-essential dkms device-tree-compiler pkg-config ncurses-bin \
			libgpiod-dev "$@" | sort)
}

bookworm_32()
{
	system "$1" armhf "$RPT-$2" $RPT-{v6,v7,v7l,v8}
	stock armhf rpi-{v6,v7,v7l,v8}
}

zero_on_32_bits()
{
	bookworm_32 'Zero W' v6
	apt_would_install linux-headers-rpi-{v6,v7,v7l}
	[ "$(survey boot_kernel)" = $RPT-v6 ]
}

pi_4_on_32_bits()
{
	bookworm_32 '4 Model B' v8
	refused 'Or end /boot/firmware/config.txt with the lines \[all\] and arm_64bit=0' prepare
	refused 'boots a 64-bit kernel' survey check_kernel_kind
	[ -z "$(find "$ROOT/lists" -type f -o -type l)" ]

	# With that line, the firmware boots the 32-bit kernel.
	fake uname "echo $RPT-v7l"
	apt_would_install linux-headers-rpi-{v6,v7,v7l}
}

# only_64_bits_help MODEL KERNEL...
only_64_bits_help()
{
	system "$1" armhf $RPT-v8 "${@:2}"
	refused 'Install the 64-bit Raspberry Pi OS' survey check_kernel_kind
	refused '' grep -q arm_64bit <(survey check_kernel_kind)
	system "$1" arm64 $RPT-v8 $RPT-v8
	silently survey check_system
}

pi_5_on_64_bits()
{
	system '5 Model B' arm64 6.12.9+rpt-rpi-2712 {6.12.9+rpt-rpi,$RPT}-{v8,2712}
	stock arm64 rpi-{v8,2712}
	apt_would_install linux-headers-rpi-{v8,2712}
	refused "will boot, $RPT-2712, has no headers" survey check_module
	mkdir "$ROOT/lib/modules/$RPT-2712/build"
	refused "will boot, $RPT-2712, has no st7066u module" survey check_module
	echo updates/dkms/st7066u.ko.xz: >"$ROOT/lib/modules/$RPT-2712/modules.dep"
	silently survey check_all
	fake uname 'echo 6.1.0-rpi7-rpi-v8'
	refused "will boot, $RPT-v8" survey check_module
}

# Neither is a reason to refuse: rpi-update can leave the kernel out, and headers can be added.
harmless_rpi_update()
{
	system '4 Model B' arm64 $RPT-v8 $RPT-v8
	touch "$FIRMWARE/.firmware_revision"
	silently survey check_system
	mkdir -p "$ROOT"/lib/modules/6.12.50{+,-v7+,-v8+}/kernel
	refused "reinstall raspi-firmware linux-image-$RPT-v8\$" survey check_system
	mkdir "$ROOT/lib/modules/6.12.50-v8+/build"
	silently survey check_system
}

# Its kernel is from rpi-update, whose mark an update may or may not leave.
volumio()
{
	system '4 Model B' armhf 6.6.62-v7l+ 6.6.62{+,-v7+,-v7l+}
	echo 'VOLUMIO_VERSION="4.119"' >"$ROOT/etc/os-release"
	refused 'Run: volumio kernelsource' survey check_module
	touch "$FIRMWARE/.firmware_revision"
	refused 'Run: volumio kernelsource' prepare
	refused '' grep -q raspi-firmware <(prepare 2>&1)
	mkdir "$ROOT/lib/modules/6.6.62-v7l+/build"
	silently survey 'check_system && check_headers'
}

# warns_of_the_wait MINUTES MODEL...: no minutes stand for no warning
warns_of_the_wait()
{
	local model

	for model in "${@:2}"; do
		system "$model" arm64 $RPT-v8 $RPT-v8
		prepare >"$WORK/log" 2>&1 || true
		[ "$(sed -n 's/.*can take \(.*\) minutes.*/\1/p' "$WORK/log")" = "$1" ]
	done
}

# text_after_the_line LINE TEXT: the check names the text, and its cure leaves the line
text_after_the_line()
{
	system '4 Model B' arm64 $RPT-v8
	board add
	printf '%s%s\r\n' "$1" "$2" >"$FIRMWARE/config.txt"
	refused "takes \"$2\"" survey check_overlays
	survey check_overlays | sed -n 's/.*on that line: //p' >"$WORK/line" || true
	[ "$(<"$WORK/line")" = "$1" ]
	cp "$WORK/line" "$FIRMWARE/config.txt"
	silently survey check_overlays
}

unsigned_kernel()
{
	system '4 Model B' arm64 6.12.9+deb13-arm64 6.12.9+deb13-arm64
	stock arm64
	package installed linux-image-6.12.9+deb13-arm64-unsigned arm64
	package available linux-headers-6.12.9+deb13-arm64 arm64
	apt_would_install linux-headers-6.12.9+deb13-arm64
}

# The wait has an end, and then the lock is named as the cause.
lock_is_never_freed()
{
	system '4 Model B' arm64 $RPT-v8 $RPT-v8
	rm "$ROOT/bin/apt-get"
	fake apt-get 'echo "E: Could not get lock /var/lib/apt/lists/lock." >&2; exit 100'
	fake sleep true
	refused 'It says: Could not get lock' prepare
}

headers_that_would_remove_a_package()
{
	system '4 Model B' arm64 6.8.0-1010-raspi 6.8.0-1010-raspi
	stock arm64 raspi
	package installed precious arm64
	package installed linux-image-6.8.0-1010-raspi arm64
	package available linux-headers-6.8.0-1010-raspi arm64 'Conflicts: precious'
	apt_would_install linux-headers-raspi
	grep -q 'It says: .*remove is disabled' "$WORK/log"
}

# copies_to PREFIX...: and doctor finds the overlay only then, and removing leaves none
copies_to()
{
	echo dtoverlay=st7066u-i2c,addr=0x3f >>"$ROOT$(survey firmware_folder)/config.txt"
	refused 'will not find' survey check_overlays
	board add
	overlays_in_root | diff - <(printf '%sst7066u-i2c.dtbo\n' "$@") >&2
	silently survey check_overlays
	board remove
	[ -z "$(overlays_in_root)" ]
}

included_settings()
{
	system '4 Model B' arm64 $RPT-v8
	printf 'include missing.txt\r\ninclude more.txt\r\n' >>"$FIRMWARE/config.txt"
	printf '#overlay_prefix=not/\r\n overlay_prefix=mine/ \r\n' >"$FIRMWARE/more.txt"
	copies_to /boot/firmware/{mine,overlays}/
}

# Every line for config.txt that the manual shows can be pasted whole.
lines_of_the_manual()
{
	system '4 Model B' arm64 $RPT-v8
	cp "$WORK"/*.dtbo "$FIRMWARE/overlays"
	grep -h '^dtoverlay=st7066u' "$TOP"/README.md "$TOP"/Documentation/*.md >"$FIRMWARE/config.txt"
	silently survey check_overlays
}

# layout CONFIG README PREFIX...
layout()
{
	system '4 Model B' arm64 $RPT-v8
	printf '%b\n' "$1" >>"$FIRMWARE/config.txt"
	[ -z "$2" ] || install -D /dev/null "$FIRMWARE/$2"
	copies_to "${@:3}"
}

ubuntu()
{
	system '5 Model B' arm64 6.17.0-1003-raspi
	printf '[all]\nos_prefix=current/\n[tryboot]\nos_prefix=new/\n[all]\n' >"$FIRMWARE/config.txt"
	install -D /dev/null "$FIRMWARE/current/overlays/README"
	install -D /dev/null "$FIRMWARE/new/overlays/README"
	mkdir "$ROOT/etc/flash-kernel"
	copies_to /boot/firmware/{current/,new/,}overlays/ /etc/flash-kernel/dtbs/overlays/
}

firmware_in_boot()
{
	system '3 Model B' arm64 6.1.21-v8+
	mv "$FIRMWARE"/* "$ROOT/boot"
	copies_to /boot/overlays/
	echo 'LABEL=bootfs /boot/firmware vfat defaults 0 2' >"$ROOT/etc/fstab"
	refused 'sudo mount /boot/firmware' prepare
}

debian()
{
	system '4 Model B' arm64 6.1.0-50-arm64 6.1.0-50-arm64 6.12.9+deb12-arm64
	install -D /dev/stdin "$ROOT/etc/kernel/postinst.d/z50-raspi-firmware" \
		<<<'cat /etc/default/raspi-firmware-custom'
	printf 'kernel=vmlinuz-6.1.0-50-arm64\ndtoverlay=st7066u\n' >"$FIRMWARE/config.txt"
	[ "$(survey boot_kernel)" = 6.1.0-50-arm64 ]
	refused 'Add it to /etc/default/raspi-firmware-custom, and run: sudo dpkg-rec' survey check_line_lasts
	install -D /dev/stdin "$ROOT/etc/default/raspi-firmware-custom" <<<dtoverlay=st7066u
	silently survey check_line_lasts

	dtc -q -o "$FIRMWARE/bcm2711-rpi-4-b.dtb" <<<'/dts-v1/; / { gpio: gpio { }; };'
	refused 'lack the labels' prepare
	dtc -q -@ -o "$FIRMWARE/bcm2711-rpi-4-b.dtb" <<<'/dts-v1/; / { gpio: gpio { }; };'
	silently survey check_firmware
}

a_failed_copy_keeps_the_old_overlay()
{
	system '4 Model B' arm64 $RPT-v8
	echo old >"$FIRMWARE/overlays/st7066u-i2c.dtbo"
	ln -s /dev/full "$FIRMWARE/overlays/st7066u-i2c.dtbo.new"
	refused 'Make room' board add
	[ "$(cat "$FIRMWARE"/overlays/st7066u*)" = old ]
	board add
	cmp "$WORK/st7066u-i2c.dtbo" "$FIRMWARE/overlays/st7066u-i2c.dtbo"
}

compute_modules()
{
	local model

	for model in ':pi1 cm1' ' 3:pi3 cm3' ' 3 Plus:pi3 pi3+ cm3+' ' 4:pi4 cm4' ' 4S:pi4 cm4s'; do
		system "Compute Module${model%:*}" arm64 $RPT-v8
		[ "$(survey board_sections)" = "${model#*:}" ]
	done
}

other_hosts_are_told()
{
	printf 'ID=ubuntu\nID_LIKE=debian\nVERSION_ID="24.04"\n' >"$WORK/os-release"
	refused 'needs Debian 12 or 13' check_system "$WORK/os-release"
	refused 'needs Debian 12 or 13' check_system "$WORK/no-such-file"
}

# Like the real one, this apt fails at once while another is running. The system's id says "root",
# so sudo is not called.
tests_take_turns_with_apt()
{
	local first

	system '5 Model B' arm64 $RPT-v8
	rm "$ROOT/bin/apt-get"
	fake apt-get "flock --nonblock $ROOT/lock sleep 0.2 && echo \"\$*\" >>$ROOT/calls"
	PATH=$ROOT/bin:$PATH need no-such-package &
	first=$!
	PATH=$ROOT/bin:$PATH need nor-this-one
	wait "$first"
	[ "$(grep -c update "$ROOT/calls")" = 2 ]
	[ "$(grep -c install "$ROOT/calls")" = 2 ]
}

need device-tree-compiler
build_overlays "$WORK"

check "32-bit Raspberry Pi OS on a Pi Zero" zero_on_32_bits
check "32-bit Bookworm on a Pi 4" pi_4_on_32_bits
check "32-bit Trixie on a Pi 4" only_64_bits_help '4 Model B' $RPT-{v6,v7,v8}
check "32-bit Bookworm on a Pi 5" only_64_bits_help '5 Model B' $RPT-{v6,v7,v7l,v8}
check "64-bit Raspberry Pi OS, updated and not yet rebooted" pi_5_on_64_bits
check "apt never removes a package" headers_that_would_remove_a_package
check "apt's lock is never freed" lock_is_never_freed
check "an unsigned kernel gets its headers" unsigned_kernel
check "rpi-update without a kernel, or with headers" harmless_rpi_update
check "Volumio is told its own way to the headers" volumio
check "a Pi Zero or 1 is warned of the wait" warns_of_the_wait 40 Zero 'Zero W' 'Model B Plus'
check "a Zero 2 or a Pi 3 is warned of a shorter one" warns_of_the_wait 15 'Zero 2 W' '3 Model B Plus'
check "a Pi 4 or 5 is not" warns_of_the_wait '' '4 Model B' '5 Model B' 'Compute Module 4'
check "a remark after the overlay's name" text_after_the_line dtoverlay=st7066u-i2c '   (a backpack)'
check "a comment after the parameters" text_after_the_line dtoverlay=st7066u-i2c,addr=0x3f ' # mine'
check "the manual's lines are bare" lines_of_the_manual
check "the usual firmware folder" layout '' '' /boot/firmware/overlays/
check "os_prefix" layout os_prefix=next/ next/overlays/README /boot/firmware/{next/,}overlays/
check "os_prefix without a README" layout os_prefix=next/ next/overlays/x /boot/firmware/overlays/
check "os_prefix for another model" \
	layout '[pi5]\nos_prefix=next/\n[all]' next/overlays/README /boot/firmware/{next/,}overlays/
check "overlay_prefix" layout overlay_prefix=mine/ '' /boot/firmware/{mine,overlays}/
check "a file that config.txt includes" included_settings
check "Ubuntu's two folders" ubuntu
check "the firmware in /boot, and a partition that is not mounted" firmware_in_boot
check "Debian's config.txt and device trees" debian
check "a full partition keeps the old overlay" a_failed_copy_keeps_the_old_overlay
check "the sections that each Compute Module reads" compute_modules
check "the tests tell other hosts what they need" other_hosts_are_told
check "tests that run side by side take turns with apt" tests_take_turns_with_apt
[ "$FAILED" = 0 ]
