/* SPDX-License-Identifier: GPL-2.0-only */
/* The running kernel's device tree. A node is given as the path of its folder in /sys. */
#ifndef LCDCTL_TREE_H
#define LCDCTL_TREE_H

#include <stdbool.h>
#include <stddef.h>

#define TREE_ROOT	"/sys/firmware/devicetree/base"

unsigned int tree_cell(const char *node, const char *property, size_t index);
size_t tree_count_cells(const char *node, const char *property);
bool tree_has_string(const char *node, const char *property, const char *string);
bool tree_is_compatible(const char *node, const char *prefix);
bool tree_has_top_node(const char *name);
char *tree_node_of_device(const char *device);
char *tree_node_of_phandle(const char *top, unsigned int phandle);

#endif
