#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# run.sh			every test: this is "make test"
# run.sh PATTERN [JOB...]	the guest's tests whose names contain PATTERN, in these jobs
#
# A job is one boot or one script of checks/, and leaves its log in build/logs/.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/lib/base.sh"
# shellcheck source=tools/testing/guest/rig/guest.sh
. "$TOP/tools/testing/guest/rig/guest.sh"
# shellcheck source=tools/testing/guest/rig/programs.sh
. "$TOP/tools/testing/guest/rig/programs.sh"

LOGS=$BUILD/logs
PATTERN=${1:-}

# A test that takes the system down says beforehand what the simulated panel must report.
judge_shutdown()
{
	awk -v name="$1" '
		{ print }
		sub(/^expect at shutdown: /, "") { expected = $0; next }
		expected && /lcdsim-/ && index($0, expected) { seen = 1 }
		/\] reboot: / { print (seen ? "ok " : "not ok ") name; print "guest finished" }'
}

run_job()
{
	case $1 in
	plain)		boot plain 1 ordinary,anybus,plain 0 1 "$PATTERN" ;;
	plain-*)	KERNEL_ARGUMENTS=BUS=${1#*-} boot plain 1 anybus 0 1 "$PATTERN" ;;
	programs)	programs_image
			INITRAMFS=$BUILD/programs/initramfs boot plain 1 programs 0 1 "$PATTERN" ;;
	debug-[01])	boot debug 1 ordinary,anybus,debug "${1#*-}" 2 "$PATTERN" ;;
	smp)		boot debug 4 parallel 0 1 "$PATTERN" ;;
	kunit)		boot debug 1 kunit ;;
	shutdown-halt)	boot debug 1 final 0 1 halt | judge_shutdown halt ;;
	shutdown-busy)	boot plain 4 final 0 1 busy | judge_shutdown busy ;;
	shutdown-*)	boot plain 1 final 0 1 "${1#*-}" | judge_shutdown "${1#*-}" ;;
	lint)		"$TOP/tools/testing/lint.sh" ;;
	*)		"$TOP"/tools/testing/*/"$1.sh" ;;
	esac
}

# Only a job that ran to its end, without a word of warning from the kernel, can pass.
judge_job()
{
	local log=$LOGS/$1.log status

	set +e
	(set -e; run_job "$1") </dev/null 2>&1 | tee "$log" |
		sed -un "s/^\(ok\|not ok\|#\) /&[$1] /p"
	status=${PIPESTATUS[0]}
	case $1 in
	plain* | programs | debug-* | smp | kunit | shutdown-*)
		grep -aqx 'guest finished' "$log" || status=1
		! grep -aEq 'WARNING:|BUG:|UBSAN:|Call trace:|INFO: ' "$log" || status=1
	esac
	[ -n "$PATTERN" ] || grep -aq '^ok ' "$log" || status=1
	if [ "$status" != 0 ]; then
		grep -av '^gcda' "$log" | tail -n 60 | sed 's/^/    /'
		echo "not ok job $1; see $log" | tee -a "$log"
	fi
}

if [ $# -gt 1 ]; then
	jobs=("${@:2}")
elif [ -n "$PATTERN" ]; then
	jobs=(plain programs debug-{0,1} smp)
else
	jobs=(debug-{0,1} smp lint plain plain-{pcf8574,mcp23008,pi-plate,aip31068} programs kunit
	      shutdown-{halt,reboot,silent,busy,hung,dark})
	for check in "$TOP"/tools/testing/{host/*,pi/{demo,devicetree,echo}}.sh; do
		jobs+=("$(basename "$check" .sh)")
	done
fi

guest_programs
guest_image plain
[[ ! ${jobs[*]} =~ debug|smp|kunit|halt ]] || guest_image debug

rm -rf "$LOGS"
mkdir -p "$LOGS"
say "running ${#jobs[@]} jobs"
for job in "${jobs[@]}"; do
	[ "$(jobs -pr | wc -l)" -lt "$(nproc)" ] || wait -n || true
	judge_job "$job" &
done
wait

[ $# -gt 0 ] || "$TOP/tools/testing/guest/rig/coverage.sh"
say "done"
passed=$(cat "$LOGS"/*.log | grep -ac '^ok ' || true)
failed=$(cat "$LOGS"/*.log | grep -ac '^not ok ' || true)
grep -a '^not ok ' "$LOGS"/*.log || true
echo "$passed passed, $failed failed"
[ "$passed" -gt 0 ] && [ "$failed" = 0 ]
