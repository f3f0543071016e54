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

all: $(O)/lcdctl

objdir		:= $(O)/lcdctl-objects
include ../common/common.mk

# Sources are listed by name, because a folder may also hold those of an older version.
base		:= draw.c file.c roms.c text.c util.c value.c
panel		:= attribute.c encoding.c escapes.c glyph.c glyph-parse.c input.c page.c panel.c \
		   print.c print-big.c print-field.c print-follow.c rom.c row.c show.c
overlay		:= config-txt-edit.c config-txt-read.c dts.c line.c preferences.c save.c wiring.c
system		:= borrow.c bus.c causes.c device.c i2c.c pi-pins.c program.c search.c survey.c \
		   tree.c
direct		:= controller.c examine.c identify.c light.c port.c wiretest.c
doctor		:= boot.c connection.c doctor.c findings.c
setup		:= address.c apply.c ask.c bare.c board.c earlier-lines.c line.c setup.c sight.c \
		   size.c write.c

version_file	:= ../../VERSION
folders		:= base panel overlay system direct doctor setup
headers		:= $(foreach folder,$(folders),$(folder)/$(folder).h) $(common_headers)
sources		:= main.c $(foreach folder,$(folders),$(addprefix $(folder)/,$($(folder))))
# The file for libgpiod comes first, so that a missing library is reported at once.
objects		:= $(objdir)/system/gpio.o $(sources:%.c=$(objdir)/%.o) \
		   $(common_sources:../%.c=$(objdir)/%.o)

# The argument is further flags for one file.
define compile
@mkdir -p $(@D)
$(CC) -std=gnu11 -D_GNU_SOURCE -I$(objdir) $(1) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<
endef

$(O)/lcdctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(GPIOD_LIBS)

$(objdir)/%.o: %.c $(headers)
	$(call compile)

$(objdir)/common/%.o: ../common/%.c $(common_headers)
	$(call compile)

$(objdir)/main.o: main.c $(headers) $(version_file)
	$(call compile,-DVERSION='"$(file <$(version_file))"')

$(objdir)/system/gpio.o: system/gpio-v$(GPIOD_API).c $(headers)
	$(call compile,$(GPIOD_CFLAGS))

$(objdir)/system/survey.o: $(objdir)/survey.h

# The installer's checks and our own, without their comments, as a C string for each line
$(objdir)/survey.h: ../../packaging/survey.sh system/system.sh
	@mkdir -p $(@D)
	sed -e '/^#/d' -e 's/[\\"?]/\\&/g' -e 's/.*/"&\\n",/' $^ >$@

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
	$(RM) -r $(objdir)
	$(RM) $(O)/lcdctl

.PHONY: all install uninstall clean
