# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# What the installer says while it works: one line for each step. The output of the tools that it
# runs goes to a log. This comes after survey.sh, and uses that file's functions.

LOG=$DESTDIR/var/log/st7066u-build.log
# A tool that fails cleans up after itself, so a disk with less than this counts as full.
LEAST_FREE_KIB=32768

start_log()
{
	mkdir -p "${LOG%/*}"
	: >"$LOG"
}

warn_of_the_wait()
{
	if model_is '(Pi Zero( W)?|Pi Model [AB]( Plus)?|Compute Module) Rev'; then
		echo "This Pi is slow, so building can take 40 minutes."
	elif model_is 'Pi (Zero 2|2|3) |Compute Module 3'; then
		echo "On this Pi, building can take 15 minutes."
	else
		return 0
	fi
	echo "If it is stopped, the next run keeps what was finished."
}

# logged COMMAND...: it runs even if the log has no room, so that a full disk can be cleared.
logged()
{
	echo "+ $*" 2>/dev/null >>"$LOG" || true
	"$@" </dev/null >>"$LOG" 2>&1
}

# Some tools do not say that the disk is full, and the log may have had no room for those that do.
check_room()
{
	for place in /var/lib/dkms /var/cache/st7066u /var/log /usr /lib/modules /tmp; do
		free=$(df -Pk "$DESTDIR$place" 2>/dev/null | awk 'NR == 2 { print $4 }')
		[ "${free:-$LEAST_FREE_KIB}" -lt $LEAST_FREE_KIB ] || continue
		problem "the disk that holds $place is full" "Make room on it, and run the same command again."
		return
	done
}

# require COMMAND...: runs it into the log. If it fails, so does the installer.
require()
{
	logged "$@" && return
	tail -n 5 "$LOG" >&2
	check_room >&2 || exit 1
	problem "'$1' failed" "All that it said is in $LOG." >&2 || exit 1
}
