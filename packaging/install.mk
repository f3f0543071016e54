# SPDX-License-Identifier: GPL-2.0-only
#
# install, uninstall and deb. Under DESTDIR, files are copied and nothing else happens.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
# udev reads rules under these two prefixes only.
UDEVDIR ?= $(if $(filter /usr /usr/local,$(PREFIX:/=)),$(PREFIX)/lib,/etc)/udev/rules.d
# Debian's ncurses does not look under /usr/local.
TERMINFODIR ?= $(if $(filter /usr,$(PREFIX:/=)),/usr/share,/etc)/terminfo

# lcdctl looks for the manual here, from where it is installed itself.
manual = $(DESTDIR)$(PREFIX)/share/doc/lcdctl

override DESTDIR := $(call absolute,$(DESTDIR))
export DESTDIR DKMSDIR OVERLAYDIR
run = PATH="$$PATH:/usr/sbin:/sbin" sh packaging/$(1).sh

.PHONY: install install-files install-programs uninstall deb

# All is built before anything is replaced, so that a failure leaves the last installation whole.
install:
ifeq ($(DESTDIR),)
	@$(call run,prepare) install
	@$(call run,programs) build
	@$(call run,module) install
	@$(call run,programs) install
else
	@$(MAKE) --no-print-directory overlays lcdctl lcdproc
	@$(call run,module) copy
	@$(MAKE) --no-print-directory install-programs
endif
	@$(call run,board) add "$(LIBDIR)/st7066u" $(OVERLAYS)

install-files: install-programs
	@$(call run,module) copy

install-programs: overlays
	+$(call tool,lcdctl) install PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)"
	+$(call tool,lcdproc) install DESTDIR="$(DESTDIR)"
	mkdir -p "$(DESTDIR)$(TERMINFODIR)"
	umask 022 && tic -o "$(DESTDIR)$(TERMINFODIR)" tools/terminfo/st7066u.ti
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)/st7066u" $(OVERLAYS)
	install -D -m 644 -t "$(DESTDIR)$(UDEVDIR)" packaging/60-st7066u.rules
	rm -rf "$(manual)/Documentation"
	umask 022 && mkdir -p "$(manual)" && \
		cp -r --no-preserve=mode README.md CONTRIBUTING.md Documentation "$(manual)"

uninstall:
	@$(if $(DESTDIR),,$(call run,prepare) uninstall)
	@$(call run,module) remove
	$(MAKE) -C tools/lcdctl uninstall PREFIX="$(PREFIX)" DESTDIR="$(DESTDIR)"
	$(MAKE) -C tools/lcdproc uninstall DESTDIR="$(DESTDIR)"
	rm -f $(foreach size,u u-20x4 u-8x2,"$(DESTDIR)$(TERMINFODIR)/s/st7066$(size)")
	rm -f $(foreach file,$(notdir $(OVERLAYS)),"$(DESTDIR)$(LIBDIR)/st7066u/$(file)")
	@rmdir "$(DESTDIR)$(LIBDIR)/st7066u" 2>/dev/null || true
	rm -f "$(DESTDIR)$(UDEVDIR)/60-st7066u.rules"
	rm -rf "$(DESTDIR)/var/cache/st7066u" "$(manual)/Documentation"
	rm -f "$(manual)/README.md" "$(manual)/CONTRIBUTING.md"
	@rmdir "$(manual)" 2>/dev/null || true
	@$(call run,board) remove "$(LIBDIR)/st7066u" $(OVERLAYS)

deb:
	@$(call run,deb)
