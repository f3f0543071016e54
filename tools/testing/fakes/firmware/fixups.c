// SPDX-License-Identifier: GPL-2.0-only
/* Keeps an overlay's lists of references in line with the changes that are made to it. */

#include <stdbool.h>
#include <stdio.h>

#include "firmware.h"
#include "fixups.h"

#define LIST_SIZE	4096

static bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

/* Gives the entries of one label that start with @old the start @new, or drops them for NULL. */
static void rewrite_label(void *overlay, int fixups, const char *label, const char *old,
			  const char *new)
{
	const char *entries, *entry;
	char list[LIST_SIZE];
	int size, length = 0;

	entries = fdt_getprop(overlay, fixups, label, &size);
	for (entry = entries; entry < entries + size; entry += strlen(entry) + 1) {
		if (!starts_with(entry, old))
			length += sprintf(list + length, "%s", entry) + 1;
		else if (new)
			length += sprintf(list + length, "%s%s", new, entry + strlen(old)) + 1;
	}
	tree_must(fdt_setprop(overlay, fixups, label, list, length), label);
}

static void rewrite(void *overlay, const char *old, const char *new)
{
	int at, fixups = fdt_path_offset(overlay, "/__fixups__");
	const char *label;

	fdt_for_each_property_offset(at, overlay, fixups) {
		fdt_getprop_by_offset(overlay, at, &label, NULL);
		rewrite_label(overlay, fixups, label, old, new);
	}
}

/* Moves the entries whose path is @from followed by @separator. */
static void rewrite_path(void *overlay, const char *from, const char *to, char separator)
{
	char old[2 * TEXT_SIZE], new[3 * TEXT_SIZE];

	sprintf(old, "%s%c", from, separator);
	sprintf(new, "%s%c", to, separator);
	rewrite(overlay, old, new);
}

/* Returns the node of __local_fixups__ that stands for a path. With @make, it need not exist. */
static int local_node(void *overlay, const char *path, bool make)
{
	int node = fdt_path_offset(overlay, "/__local_fixups__"), child;
	char copy[TEXT_SIZE], *name, *rest = copy;

	snprintf(copy, sizeof(copy), "%s", path + 1);
	while (node >= 0 && rest) {
		name = strsep(&rest, "/");
		child = tree_child(overlay, node, name);
		if (child < 0 && make)
			child = tree_must(fdt_add_subnode(overlay, node, name), name);
		node = child;
	}

	return node;
}

void fixups_rename(void *overlay, int node, const char *name)
{
	char from[TEXT_SIZE], to[2 * TEXT_SIZE];
	int local;

	tree_must(fdt_get_path(overlay, node, from, sizeof(from)), name);
	sprintf(to, "%.*s/%s", (int)(strrchr(from, '/') - from), from, name);
	rewrite_path(overlay, from, to, ':');
	rewrite_path(overlay, from, to, '/');

	local = local_node(overlay, from, false);
	if (local >= 0)
		tree_must(fdt_set_name(overlay, local, name), name);
}

void fixups_forget(void *overlay, int node, const char *property)
{
	char path[TEXT_SIZE], entry[2 * TEXT_SIZE];

	tree_must(fdt_get_path(overlay, node, path, sizeof(path)), property);
	sprintf(entry, "%s:%s:0", path, property);
	rewrite(overlay, entry, NULL);
}

void fixups_copy(void *overlay, const char *parameter, int source_offset, int node,
		 const char *property, int offset)
{
	char path[TEXT_SIZE], source[TEXT_SIZE], entry[2 * TEXT_SIZE];
	int at, size, fixups = fdt_path_offset(overlay, "/__fixups__");
	const char *entries, *label;

	tree_must(fdt_get_path(overlay, node, path, sizeof(path)), property);
	sprintf(source, "/__overrides__:%s:%d", parameter, source_offset);
	sprintf(entry, "%s:%s:%d", path, property, offset);

	fdt_for_each_property_offset(at, overlay, fixups) {
		entries = fdt_getprop_by_offset(overlay, at, &label, &size);
		if (fdt_stringlist_contains(entries, size, source))
			tree_must(fdt_appendprop_string(overlay, fixups, label, entry), label);
	}
}

void fixups_merge(void *overlay, const char *from, const char *to)
{
	void *before;

	rewrite_path(overlay, from, to, ':');
	if (local_node(overlay, from, false) < 0)
		return;

	before = tree_copy(overlay);
	tree_merge(overlay, local_node(overlay, to, true), before, local_node(before, from, false));
	free(before);
}
