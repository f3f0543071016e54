# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Running jobs side by side. A job prints a line "ok NAME" or "not ok NAME" for each of its tests,
# and leaves all its output in LOGS. The caller defines run_job NAME.

LOGS=$BUILD/logs

forget_logs()
{
	rm -rf "$LOGS"
	mkdir -p "$LOGS"
}

# A job fails if it ends with an error or, unless a PATTERN chooses its tests, if it has none.
judge_job()
{
	local name=${1//\//-} start=$SECONDS log status

	log=$LOGS/$name.log
	set +e
	(set -e; run_job "$1") </dev/null 2>&1 | tee "$log" |
		sed -un "s/^\(ok\|not ok\|#\) /&[$name] /p"
	status=${PIPESTATUS[0]}
	[ -n "${PATTERN:-}" ] || grep -aq '^ok ' "$log" || status=1
	if [ "$status" != 0 ]; then
		grep -av '^gcda' "$log" | tail -n 60 | sed 's/^/    /'
		echo "not ok job $name; see $log" | tee -a "$log"
	fi
	echo "# job $name took $((SECONDS - start)) s" | tee -a "$log"
}

# run_jobs NAME...: as many at a time as there are cores, so the longest should come first
run_jobs()
{
	local job

	say "running $# jobs"
	for job; do
		[ "$(jobs -pr | wc -l)" -lt "$(nproc)" ] || wait -n || true
		judge_job "$job" &
	done
	wait
}

# Lists the failures in all logs, and ends with the line of counts.
count_results()
{
	local passed failed

	say "done"
	passed=$(cat "$LOGS"/*.log | grep -ac '^ok ' || true)
	failed=$(cat "$LOGS"/*.log | grep -ac '^not ok ' || true)
	grep -a '^not ok ' "$LOGS"/*.log || true
	echo "$passed passed, $failed failed"
	[ "$passed" -gt 0 ] && [ "$failed" = 0 ]
}
