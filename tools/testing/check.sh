#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# check.sh		"make check": all that needs no kernel, no QEMU and no root
# check.sh JOB...	only these jobs, such as print
#
# Each script in host/ is a job, and leaves its log in build/logs/.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/lib/base.sh"
# shellcheck source=tools/testing/lib/jobs.sh
. "$TOP/tools/testing/lib/jobs.sh"

PACKAGES=(gcc libc6-dev make clang libclang-rt-dev pkg-config libgpiod-dev libfdt-dev
	  device-tree-compiler shellcheck flake8 sparse groff-base python3 python3-pyte unicode-data
	  bsdutils procps ncurses-bin ncurses-term)

run_job()
{
	"$TOP/tools/testing/$1.sh"
}

if [ $# = 0 ]; then
	mapfile -t jobs < <(basename -s .sh "$TOP"/tools/testing/host/*.sh)
	set -- "${jobs[@]}"
fi

need "${PACKAGES[@]}"
forget_logs
run_jobs "${@/#/host/}"
count_results
