#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# catalogues.sh [--missing]: run the translations of some Debian packages through the text stages.
# It prints the table in Documentation/tables.md, and with --missing what most often shows as "?".

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../../lib/base.sh"
# shellcheck source=tools/testing/lib/debs.sh
. "$TOP/tools/testing/lib/debs.sh"
# shellcheck source=tools/testing/lib/suite.sh
. "$TOP/tools/testing/lib/suite.sh"
# shellcheck source=tools/testing/host/text/build.sh
. "$TOP/tools/testing/host/text/build.sh"

APT_SOURCES=$(debian_sources trixie)
dir=$CACHE/catalogues
cached "$dir" unpack_debs "$dir" arm64 apt libglib2.0-data libgtk-3-common pulseaudio vlc-l10n
text_python catalogues.py "$dir" "$@"
