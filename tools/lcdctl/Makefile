# SPDX-License-Identifier: GPL-2.0-only
#
# To build without pkg-config, give GPIOD_API (1 or 2: libgpiod's major
# version), GPIOD_CFLAGS and GPIOD_LIBS.

O		?= .
PREFIX		?= /usr/local
BINDIR		?= $(PREFIX)/bin
MANDIR		?= $(PREFIX)/share/man
COMPLETIONDIR	?= $(PREFIX)/share/bash-completion/completions

CFLAGS		?= -O2 -g -Wall -Wextra
INSTALL		?= install
PKG_CONFIG	?= pkg-config
GPIOD_API	?= $(firstword $(subst ., ,$(shell $(PKG_CONFIG) --modversion libgpiod 2>/dev/null)))
GPIOD_CFLAGS	?= $(shell $(PKG_CONFIG) --cflags libgpiod 2>/dev/null)
GPIOD_LIBS	?= $(or $(shell $(PKG_CONFIG) --libs libgpiod 2>/dev/null),-lgpiod)

version_file	:= ../../VERSION
text		:= ../../drivers/auxdisplay/st7066u/text
zero_width	:= $(text)/tables/zero-width.txt
survey		:= ../../packaging/survey.sh system/system.sh
main		:= main.c
sources		:= $(main) $(filter-out system/gpio-v%.c,$(wildcard */*.c ../common/*.c)) system/gpio-v$(GPIOD_API).c

all: $(O)/lcdctl

# One run of the compiler builds it all. That takes seconds, and leaves no objects to go stale.
$(O)/lcdctl: $(sources) $(wildcard */*.h ../common/*.h) $(O)/zero-width.h $(O)/survey.h $(version_file)
	$(CC) -std=gnu11 -D_GNU_SOURCE -DVERSION='"$(file <$(version_file))"' -I$(O) \
		$(GPIOD_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sources) \
		$(GPIOD_LIBS)

# The driver's ranges of characters that take no cell, as the rows of a C array
$(O)/zero-width.h: $(zero_width)
	@mkdir -p $(O)
	sed -En 's/^U\+([0-9A-F]+)\s+U\+([0-9A-F]+).*/{ 0x\1, 0x\2 },/p' $< >$@

# The installer's checks and our own, without their comments, as one C string
$(O)/survey.h: $(survey)
	@mkdir -p $(O)
	sed -e '/^#/d' -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n"/' $^ >$@

# This is the source's name when GPIOD_API is empty, because libgpiod was not found.
system/gpio-v.c:
	$(error lcdctl needs libgpiod: sudo apt install libgpiod-dev pkg-config)

install: all
	$(INSTALL) -D -m 755 $(O)/lcdctl "$(DESTDIR)$(BINDIR)/lcdctl"
	$(INSTALL) -D -m 644 lcdctl.1 "$(DESTDIR)$(MANDIR)/man1/lcdctl.1"
	$(INSTALL) -D -m 644 lcdctl.bash "$(DESTDIR)$(COMPLETIONDIR)/lcdctl"

uninstall:
	$(RM) "$(DESTDIR)$(BINDIR)/lcdctl" "$(DESTDIR)$(MANDIR)/man1/lcdctl.1" \
		"$(DESTDIR)$(COMPLETIONDIR)/lcdctl"

clean:
	$(RM) $(O)/lcdctl $(O)/zero-width.h $(O)/survey.h

.PHONY: all install uninstall clean
