#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# debian13.sh [ARGUMENT...]: "make test-debian13". Arguments are those of run.sh.
#
# Runs the tests of this folder in a fresh Debian 13, as a user with sudo. The root has no more than
# make, so the tests must install all else. Only its cache of kernels and downloads lasts.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/install/rig/root.sh
. "$TOP/tools/testing/install/rig/root.sh"

own_mounts "$@"
WORK=$BUILD/debian13
ROOT=$WORK/root
HOME_INSIDE=/home/tester

bootstrap_debian13()
{
	say "bootstrapping Debian 13, once"
	quietly mmdebstrap --mode=root --variant=apt --keyring="$DEBIAN_KEYRING" \
		--dpkgopt=force-unsafe-io --include=make,sudo,passwd \
		trixie "$1/root" "deb $(debian_mirror) trixie main"
	useradd --prefix "$1/root" --uid 1000 tester
	echo 'tester ALL=(ALL) NOPASSWD: ALL' >"$1/root/etc/sudoers.d/tester"
}

# share FOLDER PLACE: the user finds this machine's folder at that place in the root
share()
{
	mkdir -p "$1" "$ROOT$2"
	mount --bind "$1" "$ROOT$2"
	chown 1000 "$1"
}

need mmdebstrap debian-archive-keyring
base=$CACHE/root-debian13-$(declare -f bootstrap_debian13 | digest)
cached "$base" bootstrap_debian13 "$base"
mount_root "$WORK/changes" "$base/root"

mkdir -p "$ROOT$HOME_INSIDE"/{st7066u/build,.cache}
tar -C "$TOP" --exclude=./build --exclude=./.git -c . | tar -C "$ROOT$HOME_INSIDE/st7066u" -x
chown -R 1000 "$ROOT$HOME_INSIDE"
share "$CACHE/debian13" "$HOME_INSIDE/.cache/st7066u"
mount --rbind /dev "$ROOT/dev"
mount -t proc none "$ROOT/proc"

command=(make test)
[ $# = 0 ] || command=(tools/testing/run.sh "$@")
status=0
chroot --userspec=tester "$ROOT" env -i -C "$HOME_INSIDE/st7066u" HOME="$HOME_INSIDE" \
	PATH=/usr/bin:/bin "${command[@]}" || status=$?

rm -rf "$WORK/logs"
! cp -r "$ROOT$HOME_INSIDE/st7066u/build/logs" "$WORK" || say "the logs are in $WORK/logs"
[ $status = 0 ]
