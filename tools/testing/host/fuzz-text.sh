#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The fuzzer of the driver's text stages, briefly and from a fixed seed.

"$(dirname "$0")/../fuzz.sh" text -seed=7066 -runs=10000 -len_control=0 && echo "ok fuzz"
