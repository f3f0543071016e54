# SPDX-License-Identifier: GPL-2.0-only
#
# Targets for people. The kernel's build reads Kbuild, not this file.

VERSION := $(shell cat VERSION)

# DKMS names the kernel to build for in KERNELRELEASE.
KERNELRELEASE ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KERNELRELEASE)/build
DTC ?= dtc
# dtc takes Raspberry Pi's __dormant__ and __overrides__ nodes for mistakes.
DTC_FLAGS := -Wno-unit_address_vs_reg -Wno-label_is_string

OVERLAYS := $(patsubst %-overlay.dts,%.dtbo,$(wildcard dts/*-overlay.dts))

.PHONY: all modules overlays lcdctl lcdproc demo test bench fuzz lint test-kernels test-install clean

all: modules overlays

modules:
	@test -d $(KDIR) || { echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; \
			      exit 1; }
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

overlays: $(OVERLAYS)

dts/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	$(DTC) $(DTC_FLAGS) -@ -I dts -O dtb -o $@ $<

lcdctl lcdproc:
	$(MAKE) -C tools/$@

demo:
	@tools/demo/run.sh

bench fuzz lint:
	@tools/testing/$@.sh

test:
	@tools/testing/run.sh

test-kernels:
	@tools/testing/kernels.sh

test-install:
	@tools/testing/install.sh
	@tools/testing/upgrade.sh

clean:
	if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi
	$(MAKE) -C tools/lcdctl clean
	$(MAKE) -C tools/lcdproc clean
	rm -rf build $(OVERLAYS)

-include packaging/install.mk
