#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The overlays on a small stand-in for a Pi's tree, and lcdctl's own copy of what they say.
# pi/devicetree.sh has them on real trees, under dt-schema.

# shellcheck source=tools/testing/lib/base.sh
. "$(dirname "$0")/../lib/base.sh"
# shellcheck source=tools/testing/host/lcdctl/rig.sh
. "$TOP/tools/testing/host/lcdctl/rig.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# tree LINE: prints what the firmware makes of a dtoverlay line
tree()
{
	./firmware base.dtb . "$1" | dtc -q -s -I dtb -O dts
}

# The rule is the one that users run.
compile_silently()
{
	cp -r "$TOP"/{Makefile,dts} .
	rm -f dts/*.dtbo
	silently make -s overlays
	mv dts/*.dtbo .
}

# applies OVERLAY: through the firmware, and through libfdt as in U-Boot
applies()
{
	./firmware base.dtb . "$1" >firmware.dtb
	fdtoverlay -i base.dtb -o libfdt.dtb "$1.dtbo"
	same "$(fdtget firmware.dtb /auxdisplay compatible)" sitronix,st7066u
	diff <(fdtget -p firmware.dtb /auxdisplay | sort) <(fdtget -p libfdt.dtb /auxdisplay | sort)
}

# lcdctl works the bus's path out for itself.
has_the_parameters_that_lcdctl_knows()
{
	diff <(fdtget -p "$1.dtbo" /__overrides__ | grep -vx i2c-path | sort) \
		<(awk -v name="$1" '$2 == name { print $3 }' facts.txt | sort)
}

# Giving a parameter the value that lcdctl takes for its default changes nothing.
has_the_defaults_that_lcdctl_knows()
{
	local defaults

	defaults=$(awk -v name="$1" '$2 == name && NF == 4 { printf ",%s=%s", $3, $4 }' facts.txt)
	[[ $defaults = *display_width=* ]]
	diff <(tree "$1") <(tree "$1$defaults")
}

roms_have_one_set_of_names()
{
	local names name

	names=$(basename -s .txt "$TOP"/drivers/auxdisplay/st7066u/text/tables/rom-*.txt | cut -c5- | sort)
	same "$(sed -n 's/^rom //p' facts.txt | sort)" "$names"
	for name in $names; do
		tree "st7066u,rom=$name" | grep -F "character-rom = \"$name\"" >/dev/null
	done
}

need gcc libc6-dev libfdt-dev device-tree-compiler
gcc -Wall -Wextra -Werror -o firmware "$TOP"/tools/testing/fakes/firmware/*.c -lfdt
link_with_lcdctl facts "$TOP/tools/testing/host/lcdctl/facts.c"
dtc -q -@ -o base.dtb <<<'/dts-v1/; / { gpio: gpio { }; i2c1: i2c { }; pwm: pwm { }; };'

check "the overlays compile without a warning" compile_silently
mapfile -t names < <(for file in *.dtbo; do fdtget -p "$file" /__overrides__; done | sort -u)
./facts "${names[@]}" >facts.txt
for overlay in $(basename -s .dtbo ./*.dtbo); do
	check "$overlay applies" applies "$overlay"
	check "$overlay has the parameters that lcdctl knows" has_the_parameters_that_lcdctl_knows "$overlay"
	check "$overlay has the defaults that lcdctl knows" has_the_defaults_that_lcdctl_knows "$overlay"
done
check "the driver, the overlays and lcdctl have the same ROMs" roms_have_one_set_of_names
[ "$FAILED" = 0 ]
