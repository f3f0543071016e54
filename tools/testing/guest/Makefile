# SPDX-License-Identifier: GPL-2.0-only
#
# The C files of all these folders go into one program. rig/guest.sh sets O, CC and LIBS.

folders := harness driver lcdctl setup programs
sources := bench.c $(wildcard $(folders:=/*.c)) chip.c firmware.c fixups.c
headers := $(wildcard */*.h ../fakes/*/*.h)

vpath chip.c ../fakes/sim
vpath fi%.c ../fakes/firmware

$(O)/e2e: $(sources:%.c=$(O)/%.o)
	$(CC) -o $@ $^ $(LIBS)

$(O)/%.o: %.c $(headers)
	@mkdir -p $(@D)
	$(CC) -D_GNU_SOURCE $(folders:%=-I%) -I../fakes/sim -I../fakes/firmware -c -o $@ $<
