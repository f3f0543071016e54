# SPDX-License-Identifier: GPL-2.0-only
#
# Targets for people. The kernel's build reads Kbuild, not this file.
# Scripts are given to a shell, because an unpacked archive may have lost its run bits.

# DKMS names the kernel to build for in KERNELRELEASE, and Yocto its folder in KERNEL_SRC.
KERNELRELEASE ?= $(shell uname -r)
KERNEL_SRC ?= /lib/modules/$(KERNELRELEASE)/build
KDIR ?= $(KERNEL_SRC)
DTC ?= dtc
# dtc takes Raspberry Pi's __dormant__ and __overrides__ nodes for mistakes.
DTC_FLAGS := -Wno-unit_address_vs_reg -Wno-label_is_string

# Sources are listed by name, because a folder may also hold those of an older version.
BOARDS := st7066u st7066u-i2c st7066u-mcp23008 st7066u-pi-plate st7066u-aip31068
# The installer sets this to a folder of its own, with a slash, to build the overlays and the tools in.
out :=
OVERLAYS := $(BOARDS:%=$(out)dts/%.dtbo)
tool = $(MAKE) -C tools/$(1) $(if $(out),O=$(out))

# Other makefiles run in other folders, so they are given paths that start at the root.
absolute = $(if $(filter-out /%,$(firstword $(1))),$(CURDIR)/)$(1)

kbuild = $(MAKE) -C "$(KDIR)" M="$(CURDIR)"
# The kernel's makefiles do not quote the path of this folder.
path_suits_kbuild = ! pwd -P | tr -d '_./+~@-' | LC_ALL=C grep -q '[[:punct:][:space:]]'

.PHONY: all modules modules_install may-build overlays lcdctl lcdproc demo check test bench fuzz \
	lint test-debian13 test-kernels test-install test-install-pi test-install-upgrade clean

# A packager's build of the module need not have dtc.
ifneq ($(shell command -v $(firstword $(DTC))),)
all: modules overlays
else
all: modules
	@echo "There is no $(DTC), so the overlays were not built."
endif

may-build:
	@$(path_suits_kbuild) || { \
		echo "The kernel cannot build in a path with spaces, brackets or the like." >&2; \
		echo "Move this folder, or run 'sudo make install', which builds in a copy." >&2; exit 1; }
	@test -d "$(KDIR)" || { echo "No kernel headers in $(KDIR): install them, or set KDIR." >&2; \
				exit 1; }

modules: may-build
	+$(kbuild) modules

modules_install: may-build $(if $(wildcard modules.order),,modules)
	+$(kbuild) INSTALL_MOD_PATH="$(call absolute,$(INSTALL_MOD_PATH))" modules_install

overlays: $(OVERLAYS)

# dtc does not notice a full disk, so cat writes the file. If dtc fails, it prints no overlay.
$(out)dts/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p $(@D)
	$(DTC) $(DTC_FLAGS) -@ -I dts -O dtb $< | cat >$@
	@test -s $@

.DELETE_ON_ERROR:

lcdctl lcdproc:
	+$(call tool,$@)

demo:
	@bash tools/demo/run.sh

bench:
	@bash tools/testing/guest/bench.sh

check fuzz lint:
	@bash tools/testing/$@.sh

test:
	@bash tools/testing/run.sh

test-debian13:
	@bash tools/testing/install/debian13.sh

test-kernels:
	@bash tools/testing/pi/kernels.sh

# The two halves run side by side.
test-install:
	@$(MAKE) --no-print-directory -k -j 2 test-install-pi test-install-upgrade

test-install-pi:
	@bash tools/testing/install/pi.sh

test-install-upgrade:
	@bash tools/testing/install/upgrade.sh

clean:
	if [ -d "$(KDIR)" ] && $(path_suits_kbuild); then $(kbuild) clean; fi
	$(MAKE) -C tools/lcdctl clean
	$(MAKE) -C tools/lcdproc clean
	rm -rf build $(OVERLAYS)

-include packaging/install.mk
