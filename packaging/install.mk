# SPDX-License-Identifier: GPL-2.0-only
#
# install, uninstall and deb. Under DESTDIR, files are copied and nothing else happens.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
# udev reads rules under these two prefixes only.
UDEVDIR ?= $(if $(filter /usr /usr/local,$(PREFIX:/=)),$(PREFIX)/lib,/etc)/udev/rules.d
# Debian's ncurses does not look under /usr/local.
TERMINFODIR ?= $(if $(filter /usr,$(PREFIX:/=)),/usr/share,/etc)/terminfo

driver := drivers/auxdisplay/st7066u
module_sources := Kbuild VERSION $(driver)/Kbuild $(wildcard $(driver)/text/tables/*) \
		  $(filter-out %.mod.c %-table.h,$(wildcard $(driver)/*.[ch] $(driver)/*/*.[ch]))
live = $(if $(DESTDIR),,$(1))
run = PATH="$$PATH:/usr/sbin:/sbin" DESTDIR="$(DESTDIR)" OVERLAYDIR="$(OVERLAYDIR)" packaging/$(1).sh

.PHONY: install install-files install-programs uninstall deb may-install

may-install:
	@[ -n "$(DESTDIR)" ] || [ "$$(id -u)" = 0 ] || \
		{ echo "st7066u: this needs root: use sudo, or set DESTDIR" >&2; exit 1; }
	@[ -n "$(DESTDIR)" ] || ! dpkg-query -Wf '$${db:Status-Abbrev}' st7066u-dkms 2>/dev/null | \
		grep -q '^.[^nc]' || { echo "st7066u: the package st7066u-dkms owns these files:" \
					    "sudo apt purge st7066u-dkms lcdctl lcdproc-st7066u" >&2; exit 1; }

# All is built before anything is replaced, so that a failure leaves the last installation whole.
install: may-install
	@$(call live,$(call run,prepare))
	@$(MAKE) --no-print-directory overlays lcdctl lcdproc
	@$(call run,module) $(if $(DESTDIR),copy,install) $(VERSION) $(module_sources)
	@$(MAKE) --no-print-directory install-programs
	@$(call run,board) add $(OVERLAYS)

install-files: install-programs
	@$(call run,module) copy $(VERSION) $(module_sources)

install-programs: overlays
	$(MAKE) -C tools/lcdctl install PREFIX="$(PREFIX)"
	$(MAKE) -C tools/lcdproc install
	mkdir -p "$(DESTDIR)$(TERMINFODIR)"
	umask 022 && tic -o "$(DESTDIR)$(TERMINFODIR)" tools/terminfo/st7066u.ti
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)/st7066u" $(OVERLAYS)
	install -D -m 644 -t "$(DESTDIR)$(UDEVDIR)" packaging/60-st7066u.rules

uninstall: may-install
	@$(call run,module) remove $(VERSION)
	$(MAKE) -C tools/lcdctl uninstall PREFIX="$(PREFIX)"
	$(MAKE) -C tools/lcdproc uninstall
	rm -f $(foreach size,u u-20x4 u-8x2,"$(DESTDIR)$(TERMINFODIR)/s/st7066$(size)")
	rm -f $(foreach file,$(notdir $(OVERLAYS)),"$(DESTDIR)$(LIBDIR)/st7066u/$(file)")
	@rmdir "$(DESTDIR)$(LIBDIR)/st7066u" 2>/dev/null || true
	rm -f "$(DESTDIR)$(UDEVDIR)/60-st7066u.rules"
	@$(call run,board) remove $(OVERLAYS)

deb:
	@packaging/deb.sh $(module_sources)
