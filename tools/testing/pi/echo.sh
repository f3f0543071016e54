#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The unchanged overlay and the driver on Debian's kernels, an emulated Pi 3 and a Pi Zero,
# with the text decoded from the BCM2835's own GPIO registers.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/lib/check.sh
. "$TOP/tools/testing/lib/check.sh"
# shellcheck source=tools/testing/pi/pins.sh
. "$TOP/tools/testing/pi/pins.sh"

RUN=$BUILD/pi-echo

# The same writes, with no time between them
hurried()
{
	sed -E 's/@[0-9.]+:/@0.0:/' "$RUN.trace" | decode "${DEFAULT_PANEL[@]}"
}

# DB4 and DB5 changed over
crossed()
{
	local DEFAULT_PANEL=(16 2 20 21 13 6 19 26)

	glass_is "$RUN.trace" "${ECHOED[@]}"
}

pi_kernel
pi_build
check "echo reaches the Pi's pins" echo_on_pi "$RUN" "$PI_MODULE"
check "the decoder notices missing waits" refused 'strobe while busy' hurried
check "the decoder notices crossed wires" refused '^< |Hello' crossed

pi_zero_kernel
pi_build
check "echo reaches the pins of a 32-bit Pi Zero" echo_on_pi "$RUN-zero" "$PI_MODULE"
[ "$FAILED" = 0 ]
