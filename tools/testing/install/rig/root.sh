# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian systems in directories, to install into. Each is a stack of layers from the cache, under
# one that takes the changes, so a fresh one costs nothing. The caller sets WORK and ROOT.

# shellcheck source=tools/testing/lib/suite.sh
. "$TOP/tools/testing/lib/suite.sh"

# own_mounts ARGUMENT...: the script starts again, as root and with mounts that end with it
own_mounts()
{
	[ "$(id -u)" = 0 ] || exec sudo ST7066U_BUILD=/var/tmp/st7066u bash "$0" "$@"
	[ "${ST7066U_MOUNTS:-}" = $$ ] || ST7066U_MOUNTS=$$ exec unshare --mount bash "$0" "$@"
}

# mount_root CHANGES LAYER...: the layers are listed from the top down
mount_root()
{
	local changes=$1 IFS=:

	shift
	unmount_root
	rm -rf "$changes" "$changes.work"
	mkdir -p "$ROOT" "$changes" "$changes.work"
	mount -t overlay -o "lowerdir=$*,upperdir=$changes,workdir=$changes.work,volatile" none "$ROOT"
	cp /etc/resolv.conf /etc/hosts "$ROOT/etc"

	# The compiler's results are kept, so that it never compiles the same thing twice.
	mkdir -p "$CACHE/ccache" "$ROOT/var/cache/ccache"
	mount --bind "$CACHE/ccache" "$ROOT/var/cache/ccache"
	cat >"$ROOT/etc/ccache.conf" <<-EOT
	cache_dir = /var/cache/ccache
	compression = false
	depend_mode = true
	hash_dir = false
	max_size = 1G
	sloppiness = include_file_ctime, include_file_mtime, locale
	EOT
}

unmount_root()
{
	! mountpoint -q "$ROOT" || umount --recursive "$ROOT"
}

# logged COMMAND...: its output goes to $WORK/log, and is shown if it fails
logged()
{
	local status=0

	"$@" </dev/null >"$WORK/log" 2>&1 || status=$?
	# apt runs dpkg on a terminal, which ends each line with a carriage return.
	sed -i 's/\r$//' "$WORK/log"
	[ $status = 0 ] || tail -n 40 "$WORK/log" >&2
	return $status
}

# leaves [PATH...]: nothing else of ours is outside /srv, and no kernel lists the module
leaves()
{
	find "$ROOT" -xdev \( -path "$ROOT/srv" -o -path "$ROOT/sys" -o -path "$ROOT/var/log" \) -prune -o \
		\( -name '*st7066u*' -o -name '*lcdctl*' \) -prune -printf '/%P\n' | sort |
		diff - <([ $# = 0 ] || printf '%s\n' "$@") >&2
	refused '' grep -s st7066u "$ROOT"/usr/lib/modules/*/modules.{dep,alias}
}
