# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Tests for upgrade.sh: the user's own folders and files, and what packagers do.

any_folder()
{
	local enter="cd '/srv/my lcd (1) [é]'"

	inside "cp -r new '/srv/my lcd (1) [é]'; $enter; make clean; find . -type f -exec chmod -x {} +"
	fails 'cannot build in a path with spaces' "$enter; make"
	inside "$enter; $(sed -n "s/.*or run '\(.*\)',.*/\1/p" "$WORK/log")"
	has "$VERSION" "$RUNNING"
	inside "$enter; make uninstall"
	leaves

	# This also has to fetch a tool, and its last words are run.
	use_debian
	inside "dpkg --remove device-tree-compiler; $enter; make deb"
	inside "$(sed -n 's/^To install them: *//p' "$WORK/log")"
	has "$VERSION" "$RUNNING"
}

# The user owns the folder, and has built an earlier release in it.
unpacked_over_an_older_version()
{
	git -C "$TOP" archive HEAD >"$ROOT/srv/new.tar"
	inside 'tar -xf new.tar -C 1.3.0; chown -R nobody 1.3.0; make -C 1.3.0 install'
	has "$VERSION" "$RUNNING"
	inside "lcdctl --version | grep -F $VERSION"
	silently find "$ROOT/srv/1.3.0" ! -uid 65534
}

# spares_file RELEASE FILE: the user has written to this file in that release's source
spares_file()
{
	local release=$1 file

	[ "$release" != new ] || release=$VERSION
	file=$ROOT/usr/src/st7066u-$release/drivers/auxdisplay/st7066u/$2
	inside "make -C $1 install"
	echo '/* mine */' >>"$file"
	inside 'make -C new install'
	said "leaving /usr/src/st7066u-$release"
	has "$VERSION" "$RUNNING"
	inside 'make -C new uninstall'
	leaves "/usr/src/st7066u-$release"
	grep -qF '/* mine */' "$file"
}

checkout_in_usr_src()
{
	local checkout=/usr/src/st7066u-$VERSION

	inside "make -C new overlays lcdproc; cp -a new $checkout; make -C $checkout install"
	has "$VERSION" "$RUNNING"
	inside "make -C $checkout uninstall; diff -r new $checkout"
	leaves "$checkout"
}

dkms_by_hand()
{
	inside "cd new; dkms add .; dkms status"
	said "st7066u/$VERSION: added"
	inside "dkms install st7066u/$VERSION"
	has "$VERSION" "$RUNNING"
}

source_elsewhere()
{
	local make='make -C new DKMSDIR=/opt/st7066u'

	inside "$make install; test -f /opt/st7066u/dkms.conf; $make install"
	add_kernels "$WAITING"
	has "$VERSION" "$RUNNING" "$WAITING"
	inside "$make uninstall"
	leaves
}

another_prefix()
{
	inside 'make -j 4 -C new PREFIX=/opt/lcd install; /opt/lcd/bin/lcdctl --version'
	[ -s "$ROOT/opt/lcd/share/doc/lcdctl/Documentation/backpack.svg" ]
	inside 'make -C new PREFIX=/opt/lcd uninstall'
	[ ! -e "$ROOT/var/log/st7066u-build.log" ]
	leaves
}

# As Yocto's module class calls it, with no dtc at hand; the folder's name has an accent.
modules_install()
{
	local make="make -C é KERNEL_SRC=/usr/src/linux-headers-$WAITING"

	add_kernels "$WAITING"
	inside "cp -a new é; rm /usr/bin/dtc; $make; $make INSTALL_MOD_PATH=stage modules_install"
	[ -n "$(find "$ROOT/srv/é/stage/lib/modules/$WAITING" -name 'st7066u.ko*')" ]
	leaves
	inside "$make modules_install; depmod $WAITING"
	has "$VERSION" "$WAITING"
}

# Armbian's hooks make the firmware's folder anew when a kernel comes or goes.
overlays_outlast_kernels()
{
	local wipe='rm -r /boot/firmware/overlays; mkdir /boot/firmware/overlays'

	script /etc/kernel/postinst.d/zzz-copy-new-files "$wipe"
	script /etc/kernel/postrm.d/zzz-remove-old-files "$wipe"
	inside "$(installer "$1" new); cp -a /boot/firmware/overlays overlays; test -s overlays/st7066u.dtbo"
	inside "apt-get install linux-image-$OTHER; diff -r overlays /boot/firmware/overlays"
	inside "apt-get purge linux-image-$OTHER; diff -r overlays /boot/firmware/overlays"
}

try_once "a folder with spaces, brackets and an accent, and no run bits" any_folder
try_once "unpacked over 1.3.0, it installs and leaves root nothing" unpacked_over_an_older_version
try_once "a file added to the source of 1.1.0 is kept" spares_file 1.1.0 hw/mine.c
try_once "a file changed in this version's source is kept" spares_file new main.c
try_once "a checkout in /usr/src is spared" checkout_in_usr_src
try "dkms add registers the real version" dkms_by_hand
try "DKMSDIR" source_elsewhere
try_once "PREFIX" another_prefix
try "make modules_install" modules_install
try_once "the overlays of make install outlast Armbian's hooks" overlays_outlast_kernels make
try_once "the package's overlays outlast Armbian's hooks" overlays_outlast_kernels package
