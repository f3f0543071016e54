# SPDX-License-Identifier: GPL-2.0-only
#
# install, uninstall and deb. Under DESTDIR, files are copied and nothing else happens.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
# udev reads rules under these two prefixes only, and DKMS sources in /usr/src only.
UDEVDIR ?= $(if $(filter /usr /usr/local,$(PREFIX:/=)),$(PREFIX)/lib,/etc)/udev/rules.d
DKMSDIR := /usr/src/st7066u-$(VERSION)

driver := drivers/auxdisplay/st7066u
module_sources := Kbuild VERSION $(driver)/Kbuild $(wildcard $(driver)/text/tables/*) \
		  $(filter-out %.mod.c %-table.h,$(wildcard $(driver)/*.[ch] $(driver)/*/*.[ch]))
live = $(if $(DESTDIR),,$(1))
board = DESTDIR="$(DESTDIR)" OVERLAYDIR="$(OVERLAYDIR)" packaging/board.sh

.PHONY: install install-files uninstall deb

install:
	@$(call live,packaging/system.sh prepare)
	@$(MAKE) --no-print-directory install-files
	@$(call live,packaging/system.sh add $(VERSION))
	@$(board) add $(OVERLAYS)

install-files: overlays
	$(MAKE) -C tools/lcdctl install PREFIX="$(PREFIX)"
	rm -rf "$(DESTDIR)$(DKMSDIR)"
	@for file in $(module_sources); do \
		if [ -x $$file ]; then mode=755; else mode=644; fi; \
		install -D -m $$mode $$file "$(DESTDIR)$(DKMSDIR)/$$file" || exit; \
	done
	sed 's/#MODULE_VERSION#/$(VERSION)/' dkms.conf | \
		install -m 644 /dev/stdin "$(DESTDIR)$(DKMSDIR)/dkms.conf"
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)/st7066u" $(OVERLAYS)
	install -D -m 644 -t "$(DESTDIR)$(UDEVDIR)" packaging/60-st7066u.rules

uninstall:
	@$(call live,packaging/system.sh remove)
	$(MAKE) -C tools/lcdctl uninstall PREFIX="$(PREFIX)"
	rm -rf "$(DESTDIR)$(DKMSDIR)" "$(DESTDIR)$(LIBDIR)/st7066u"
	rm -f "$(DESTDIR)$(UDEVDIR)/60-st7066u.rules"
	@$(board) remove $(OVERLAYS)

deb:
	@packaging/deb.sh $(module_sources)
