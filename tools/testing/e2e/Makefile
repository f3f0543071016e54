# SPDX-License-Identifier: GPL-2.0-only
#
# Every C file here goes into one program. rig/guest.sh sets O, CC and LIBS.

objects := $(patsubst %.c,$(O)/%.o,$(wildcard *.c) chip.c firmware.c fixups.c)
vpath chip.c ../sim
vpath fi%.c ../firmware

$(O)/e2e: $(objects)
	$(CC) -o $@ $^ $(LIBS)

$(O)/%.o: %.c $(wildcard *.h ../sim/*.h)
	@mkdir -p $(O)
	$(CC) -D_GNU_SOURCE -I../sim -I../firmware -c -o $@ $<
