# SPDX-License-Identifier: GPL-2.0-only
#
# Every C file here goes into one program. rig/guest.sh sets O and CC.

objects := $(patsubst %.c,$(O)/%.o,$(wildcard *.c) chip.c)
vpath chip.c ../sim

$(O)/e2e: $(objects)
	$(CC) -o $@ $^

$(O)/%.o: %.c $(wildcard *.h ../sim/*.h)
	@mkdir -p $(O)
	$(CC) -D_GNU_SOURCE -I../sim -c -o $@ $<
