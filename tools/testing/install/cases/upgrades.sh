# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Tests for upgrade.sh: every kernel gets the module, and what worked still works.

# Their packages' own hooks would fail, so they are only unpacked.
add_hopeless_kernels()
{
	inside "for deb in repository/*$BROKEN*.deb repository/*$ANCIENT*.deb; do dpkg-deb -x \$deb /; done"
	# Its headers are a newer kernel's, so 1.0.0, which Debian 12 does not keep from it, would build.
	rm "$ROOT/usr/src/linux-headers-$ANCIENT/include/generated/autoconf.h"
}

# break_build KERNEL: /srv/broken is the last commit, but does not compile for that kernel
break_build()
{
	local fault="ccflags-\$(if \$(filter $1,\$(KERNELRELEASE)),y) += -include broken-on-purpose.h"
	local tree

	inside 'cp -a new broken; dpkg-deb -R new/build/deb/st7066u-dkms_*.deb /tmp/broken'
	for tree in srv/broken "tmp/broken/usr/src/st7066u-$VERSION"; do
		echo "$fault" >>"$ROOT/$tree/drivers/auxdisplay/st7066u/Kbuild"
	done
	inside 'dpkg-deb -Znone -b /tmp/broken broken/build/deb/st7066u-dkms_*.deb; rm -r /tmp/broken'
}

# built_once KERNEL...: since the last time that /var/log/builds was emptied
built_once()
{
	sort "$ROOT/var/log/builds" | diff - <(printf '%s\n' "$@" | sort) >&2
}

# sources_are VERSION...
sources_are()
{
	find "$ROOT/usr/src" -maxdepth 1 -name 'st7066u*' -printf '%f\n' | sort |
		diff - <(printf 'st7066u-%s\n' "$@") >&2
}

# install_and_update_kernel WAY RELEASE
install_and_update_kernel()
{
	inside "$(installer "$1" "$2")"
	add_kernels "$WAITING"
}

# start_with WAY RELEASE: it is installed, and since then the kernel was updated, with no reboot
start_with()
{
	fresh_root_after install_and_update_kernel "$1" "$2"
	add_hopeless_kernels
	has "$2" "$RUNNING" "$WAITING"
	: >"$ROOT/var/log/builds"
	install -D /dev/stdin "$ROOT/sys/module/st7066u/version" <<<"$2"
}

# upgrades WAY RELEASE
upgrades()
{
	start_with "$1" "$2"
	inside "$(installer "$1" new)"
	said "warning: passing over $BROKEN"
	said "warning: passing over $ANCIENT"
	said 'the old one runs until you reboot'
	built_once "$RUNNING" "$WAITING"
	has "$VERSION" "$RUNNING" "$WAITING"
	sources_are "$VERSION"
	inside "lcdctl --version | grep -F $VERSION; make -C new overlays
		for overlay in new/dts/*.dtbo; do cmp \$overlay /boot/firmware/overlays/\${overlay##*/}; done"
	inside "$(uninstaller "$1")"
	leaves
}

# failed_upgrade WAY RELEASE
failed_upgrade()
{
	start_with "$1" "$2"
	cp -a "$OVERLAYS" "$ROOT/srv/overlays"
	break_build "$WAITING"
	fails "did not build for $WAITING" "$(installer "$1" broken)"
	said 'The compiler says: '
	refused '' said GPIOLIB
	grep -q broken-on-purpose "$ROOT/var/log/st7066u-build.log"
	has "$2" "$RUNNING" "$WAITING"
	diff -r "$ROOT/srv/overlays" "$OVERLAYS" >&2
	[ "$1" = package ] || sources_are "$2"
	inside "$(uninstaller "$1")"
	leaves
}

# old_kernel_keeps_its_module WAY: and later kernels get the new one, Debian's own among them
old_kernel_keeps_its_module()
{
	local real

	start_with "$1" 1.1.0
	break_build "$RUNNING"
	inside "$(installer "$1" broken)"
	said "warning: passing over $RUNNING"
	has 1.1.0 "$RUNNING"
	has "$VERSION" "$WAITING"
	inside 'dkms status'
	refused '' said broken

	real=$(basename "$ROOT"/srv/aside/[0-9]*)
	echo "CC = /usr/local/bin/cached-cc \$(CROSS_COMPILE)gcc" \
		>>"$ROOT/usr/src/linux-headers-$real/.kernelvariables"
	# cached-cc leaves out the debugging information that BTF would be made from.
	rm -f "$ROOT/usr/src/linux-headers-$real/vmlinux"
	inside "mv aside/$real /lib/modules; mv aside/*-$real /boot
		dpkg-reconfigure linux-image-$real linux-headers-$real"
	has "$VERSION" "$real"

	inside "$(uninstaller "$1")"
	leaves
}

# DKMS's own postinst would take OTHER for the newest, and leave WAITING out.
package_after_kernel_update()
{
	add_kernels "$WAITING" "$OTHER"
	inside "$(installer package new)"
	built_once "$RUNNING" "$WAITING" "$OTHER"
	has "$VERSION" "$RUNNING" "$WAITING" "$OTHER"
}

package_along_with_kernel()
{
	inside "$(installer package new) linux-headers-$WAITING"
	built_once "$RUNNING" "$WAITING"
	has "$VERSION" "$RUNNING" "$WAITING"
}

# installing_again WAY COMMAND SOURCE: that source has changed, and a kernel that has lost its headers
# keeps its module
installing_again()
{
	add_kernels "$WAITING"
	inside "$(installer "$1" new); dpkg --remove linux-headers-$RUNNING; : >/var/log/builds"
	echo '/* changed */' >>"$ROOT$3/drivers/auxdisplay/st7066u/main.c"
	inside "rm repository/linux-headers-$RUNNING*; apt-get clean; $2"
	built_once "$WAITING"
	has "$VERSION" "$RUNNING" "$WAITING"
	add_kernels "$OTHER"
	inside "dkms status -k $OTHER"
	said "st7066u/$VERSION+1, $OTHER"
	inside "$(uninstaller "$1")"
	leaves
}

# later_kernel_fails WAY: apt brings a kernel for which the installed driver does not compile
later_kernel_fails()
{
	break_build "$WAITING"
	inside "$(installer "$1" broken)"
	fails 'dpkg' "apt-get install linux-headers-$WAITING"
	fails 'dpkg' 'apt-get install raspi-firmware'
	if [ "$1" = make ]; then
		fails 'apt fails until' "$(installer "$1" broken)"
		has "$VERSION" "$RUNNING"
	fi
	fails "did not build for $WAITING" 'lcdctl doctor'
	said broken-on-purpose
	cure 'or remove the driver: '
	inside 'apt-get install raspi-firmware; dpkg --audit'
	refused '' said "$WAITING"
}

package_over_make_install()
{
	start_with make 1.3.0
	inside "$(installer package new)"
	cure "hides the package's"
	inside "lcdctl --version | grep -F $VERSION"
	diff -r "$ROOT/srv/new/Documentation" "$ROOT/usr/share/doc/lcdctl/Documentation" >&2
	has "$VERSION" "$RUNNING" "$WAITING"
}

# The next release is this one under a higher number.
package_is_upgraded_in_its_turn()
{
	inside "$(installer package new); cp -a new next; echo 9.0.0 >next/VERSION; make -C next deb"
	inside "$(installer package next)"
	has 9.0.0 "$RUNNING"
	sources_are 9.0.0
}

for release in 1.0.0 1.1.0 1.2.0 1.3.0 1.4.0; do
	for way in make package; do
		try "$way upgrades $release" upgrades $way $release
		try "a failed upgrade by $way leaves $release working" failed_upgrade $way $release
	done
done
for way in make package; do
	try "a kernel that $way cannot build for keeps its module" old_kernel_keeps_its_module $way
	try "cure: a later kernel fails, after $way" later_kernel_fails $way
done
try "the package builds once for each kernel of an updated Pi 5" package_after_kernel_update
try "the package is installed along with a kernel" package_along_with_kernel
try "make install again takes no kernel's module" installing_again make 'make -C new install' /srv/new
try "nor does dpkg-reconfigure" installing_again package 'dpkg-reconfigure st7066u-dkms' \
	"/usr/src/st7066u-$VERSION"
try_once "the next package upgrades this one" package_is_upgraded_in_its_turn
try_once "cure: the package over make install" package_over_make_install
