#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The fuzzer of lcdctl's parsers, briefly and from a fixed seed.

"$(dirname "$0")/../fuzz.sh" lcdctl -seed=7066 -runs=40000 -len_control=0 && echo "ok fuzz lcdctl"
