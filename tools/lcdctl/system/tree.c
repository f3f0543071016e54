// SPDX-License-Identifier: GPL-2.0-only
/* The running kernel's device tree. A node is given as the path of its folder in /sys. */
#include <dirent.h>
#include <endian.h>
#include <string.h>

#include "system.h"

/* Returns one of the 32-bit numbers that a property is made of, or 0 if it has no such number. */
unsigned int tree_cell(const char *node, const char *property, size_t index)
{
	struct text cells = file_read(format("%s/%s", node, property));
	unsigned int cell = 0;

	if (index < cells.len / sizeof(cell))
		memcpy(&cell, cells.data + index * sizeof(cell), sizeof(cell));
	free(cells.data);
	return be32toh(cell);
}

size_t tree_count_cells(const char *node, const char *property)
{
	struct text cells = file_read(format("%s/%s", node, property));

	free(cells.data);
	return cells.len / sizeof(unsigned int);
}

/* Tells whether a property that is a list of strings has this one. */
bool tree_has_string(const char *node, const char *property, const char *string)
{
	struct text list = file_read(format("%s/%s", node, property));

	for (size_t i = 0; i < list.len; i += strlen(list.data + i) + 1)
		if (!strcmp(list.data + i, string))
			return true;
	return false;
}

/* Tells whether one of the node's compatible strings starts with @prefix. */
bool tree_is_compatible(const char *node, const char *prefix)
{
	struct text list = file_read(format("%s/compatible", node));

	/* Each string of the list ends with a NUL. */
	for (size_t i = 0; i < list.len; i += strlen(list.data + i) + 1)
		if (starts_with(list.data + i, prefix))
			return true;
	return false;
}

/* Tells whether the root has a child of this name, as it has for each panel. */
bool tree_has_top_node(const char *name)
{
	return file_exists(format(TREE_ROOT "/%s", name));
}

/* Returns the node of a device, which is given as its folder in /sys, or NULL if it has none. */
char *tree_node_of_device(const char *device)
{
	return realpath(format("%s/of_node", device), NULL);
}

/* Looks at @node and at all nodes below it. */
static char *search(char *node, unsigned int phandle)
{
	char *found = NULL;
	DIR *folder;

	if (tree_cell(node, "phandle", 0) == phandle)
		return node;

	folder = opendir(node);
	if (!folder)
		return NULL;
	while (!found) {
		struct dirent *entry = readdir(folder);

		if (!entry)
			break;
		if (entry->d_type == DT_DIR && entry->d_name[0] != '.')
			found = search(format("%s/%s", node, entry->d_name), phandle);
	}
	closedir(folder);
	return found;
}

/*
 * A phandle is the number by which one node refers to another. Returns the node
 * at or below @top that has this one, or NULL.
 */
char *tree_node_of_phandle(const char *top, unsigned int phandle)
{
	if (phandle == 0)
		return NULL;
	return search(format("%s", top), phandle);
}
