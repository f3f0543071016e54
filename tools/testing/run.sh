#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# run.sh			every test: this is "make test"
# run.sh PATTERN [JOB...]	the guest's tests whose names contain PATTERN, in these jobs
#
# A job is one boot, or a script such as pi/demo. It leaves its log in build/logs/.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/lib/base.sh"
# shellcheck source=tools/testing/lib/jobs.sh
. "$TOP/tools/testing/lib/jobs.sh"
# shellcheck source=tools/testing/guest/rig/guest.sh
. "$TOP/tools/testing/guest/rig/guest.sh"
# shellcheck source=tools/testing/guest/rig/programs.sh
. "$TOP/tools/testing/guest/rig/programs.sh"

PATTERN=${1:-}

# Only a guest that ran to its end, without a word of warning from the kernel, can pass.
judge_guest()
{
	local line finished=false warned=false

	while IFS= read -r line; do
		printf '%s\n' "$line"
		case $line in
		'guest finished')	finished=true ;;
		*WARNING:* | *BUG:* | *UBSAN:* | *'Call trace:'* | *'INFO: '*)
					warned=true ;;
		esac
	done
	$finished && ! $warned
}

# A test that takes the system down says beforehand what the simulated panel must report.
judge_shutdown()
{
	awk -v name="$1" '
		{ print }
		sub(/^expect at shutdown: /, "") { expected = $0; next }
		expected && /lcdsim-/ && index($0, expected) { seen = 1 }
		/\] reboot: / { print (seen ? "ok " : "not ok ") name; print "guest finished" }'
}

judge_harness()
{
	sed -u -e 's/^not ok fails_and_leaves_a_mess$/ok a failure is reported/' \
		-e 's/^ok fails_and_leaves_a_mess$/not &/' -e '/^# .* on purpose$/d'
}

# kernel_of JOB: prints the kernel that the job boots, if it boots one of ours
kernel_of()
{
	case $1 in
	debug-* | smp | kunit | shutdown-halt)	echo debug ;;
	plain* | programs | setup | harness | shutdown-*) echo plain ;;
	esac
}

run_guest()
{
	local kernel

	kernel=$(kernel_of "$1")
	case $1 in
	plain)		boot "$kernel" 1 ordinary,anybus,plain 0 1 "$PATTERN" ;;
	plain-*)	KERNEL_ARGUMENTS=BUS=${1#*-} boot "$kernel" 1 anybus 0 1 "$PATTERN" ;;
	programs)	programs_image
			INITRAMFS=$BUILD/programs/initramfs boot "$kernel" 1 programs 0 1 "$PATTERN" ;;
	debug-[01])	boot "$kernel" 1 ordinary,anybus,debug "${1#*-}" 2 "$PATTERN" ;;
	setup)		boot "$kernel" 1 setup 0 1 "$PATTERN" ;;
	smp)		boot "$kernel" 4 parallel 0 1 "$PATTERN" ;;
	kunit)		boot "$kernel" 1 kunit ;;
	harness)	boot "$kernel" 1 harness 0 1 | judge_harness ;;
	shutdown-busy)	boot "$kernel" 4 final 0 1 busy | judge_shutdown busy ;;
	shutdown-*)	boot "$kernel" 1 final 0 1 "${1#*-}" | judge_shutdown "${1#*-}" ;;
	esac
}

run_job()
{
	if [ -n "$(kernel_of "$1")" ]; then
		run_guest "$1" | judge_guest
	else
		"$TOP/tools/testing/$1.sh"
	fi
}

# prepare_guests JOB...: builds what these jobs boot, and nothing else
prepare_guests()
{
	local job kernel kernels

	kernels=$(for job; do kernel_of "$job"; done | sort -ru)
	[ -z "$kernels" ] || guest_programs
	for kernel in $kernels; do
		guest_image "$kernel"
	done
}

if [ $# -gt 1 ]; then
	jobs=("${@:2}")
elif [ -n "$PATTERN" ]; then
	jobs=(plain programs setup debug-{0,1} smp)
else
	jobs=(debug-{0,1} plain smp setup programs pi/{unattended,demo,echo,devicetree}
	      guest/{lint,builds} plain-{pcf8574,mcp23008,pi-plate,aip31068} kunit harness
	      shutdown-{halt,reboot,silent,busy,hung,dark})
fi

if [ $# = 0 ]; then
	# A cheap failure should come before any kernel is built. The logs stay, and are counted below.
	"$TOP/tools/testing/check.sh"
else
	forget_logs
fi
prepare_guests "${jobs[@]}"
run_jobs "${jobs[@]}"
[ $# -gt 0 ] || "$TOP/tools/testing/guest/rig/coverage.sh"
count_results
