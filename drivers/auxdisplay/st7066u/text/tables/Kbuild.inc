# SPDX-License-Identifier: GPL-2.0-only
#
# Rules that turn the text tables into headers. Any Kbuild file may include this one.

st7066u-tables := $(dir $(lastword $(MAKEFILE_LIST)))

quiet_cmd_st7066u_table = TABLE   $@
      cmd_st7066u_table = $(CONFIG_SHELL) $(st7066u-tables)generate.sh $* > $@

st7066u-table-headers := pictures-table.h rom-table.h unicode-table.h

$(addprefix $(obj)/,$(st7066u-table-headers)): $(obj)/%-table.h: \
		$(wildcard $(addprefix $(st7066u-tables),generate.* *.txt)) FORCE
	$(call if_changed,st7066u_table)

targets += $(st7066u-table-headers)
ccflags-y += -I$(obj)
