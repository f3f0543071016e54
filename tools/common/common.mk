# SPDX-License-Identifier: GPL-2.0-only
#
# What the makefiles of lcdctl and of LCDd's driver share. Each sets objdir first.

tables		:= ../../drivers/auxdisplay/st7066u/text/tables
common_sources	:= $(addprefix ../common/,big.c cells.c convert.c utf8.c)
common_headers	:= ../common/common.h $(tables)/../clusters.h $(objdir)/zero-width.h \
		   $(objdir)/wide.h

# One of the driver's tables of ranges, as the rows of a C array
$(objdir)/%.h: $(tables)/%.txt
	@mkdir -p $(@D)
	sed -En 's/^U\+([0-9A-F]+)\s+U\+([0-9A-F]+).*/{ 0x\1, 0x\2 },/p' $< >$@

.SECONDARY: $(common_headers)
.DELETE_ON_ERROR:
