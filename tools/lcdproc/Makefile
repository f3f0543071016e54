# SPDX-License-Identifier: GPL-2.0-only
#
# The driver for LCDproc's LCDd. It needs none of LCDproc's files to build.

O		?= .
# Where Debian's LCDd.conf looks, whatever the PREFIX
LCDPROCDIR	?= /usr/lib/$(shell $(CC) -print-multiarch)/lcdproc
# Where Debian's cme looks for descriptions of configuration files
CMEDIR		?= /usr/share/perl5/Config/Model/models

CFLAGS		?= -O2 -g -Wall -Wextra
INSTALL		?= install

all: $(O)/st7066u.so

objdir		:= $(O)/lcdproc-objects
include ../common/common.mk

sources		:= buttons.c driver.c frame.c helper.c node.c text.c widgets.c $(common_sources)

# driver.c says why the library must stay loaded.
$(O)/st7066u.so: $(sources) lcdproc.h $(common_headers)
	$(CC) -std=gnu11 -D_GNU_SOURCE -shared -fPIC -fvisibility=hidden -I$(objdir) \
		$(CPPFLAGS) $(CFLAGS) -Wno-unused-parameter $(LDFLAGS) \
		-Wl,-z,nodelete -o $@ $(sources)

# cme fails while it has the file in LCDd.d without the one in LCDd, hence the order.
install: all
	$(INSTALL) -D -m 644 -t "$(DESTDIR)$(CMEDIR)/LCDd" cme/LCDd/st7066u.pl
	$(INSTALL) -D -m 644 -t "$(DESTDIR)$(CMEDIR)/LCDd.d" cme/LCDd.d/st7066u.pl
	$(INSTALL) -D -m 644 $(O)/st7066u.so "$(DESTDIR)$(LCDPROCDIR)/st7066u.so"

uninstall:
	$(RM) "$(DESTDIR)$(CMEDIR)/LCDd.d/st7066u.pl" "$(DESTDIR)$(CMEDIR)/LCDd/st7066u.pl"
	$(RM) "$(DESTDIR)$(LCDPROCDIR)/st7066u.so"

clean:
	$(RM) -r $(objdir)
	$(RM) $(O)/st7066u.so

.PHONY: all install uninstall clean
