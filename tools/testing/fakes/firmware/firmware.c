// SPDX-License-Identifier: GPL-2.0-only
/* References are resolved first, then the parameters applied, and then the fragments merged. */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>

#include "firmware.h"
#include "fixups.h"

#define TREE_SIZE	(128 << 10)

int tree_must(int result, const char *what)
{
	if (result < 0)
		errx(EXIT_FAILURE, "%s: %s", what, fdt_strerror(result));

	return result;
}

void *tree_load(const char *path)
{
	void *tree = malloc(TREE_SIZE);
	FILE *file = fopen(path, "r");

	if (!tree || !file || !fread(tree, 1, TREE_SIZE, file))
		err(EXIT_FAILURE, "%s", path);
	fclose(file);
	tree_must(fdt_open_into(tree, tree, TREE_SIZE), path);

	return tree;
}

void *tree_copy(const void *tree)
{
	void *copy = malloc(TREE_SIZE);

	if (!copy)
		err(EXIT_FAILURE, "copying a tree");
	tree_must(fdt_move(tree, copy, TREE_SIZE), "copying a tree");

	return copy;
}

/* libfdt's own look-up takes "led" for "led@1". */
int tree_child(const void *tree, int parent, const char *name)
{
	int node;

	fdt_for_each_subnode(node, tree, parent)
		if (!strcmp(fdt_get_name(tree, node, NULL), name))
			break;

	return node;
}

static void merge(void *to, int to_node, const void *from, int from_node, bool top)
{
	const void *value;
	const char *name;
	int at, size, child;

	fdt_for_each_property_offset(at, from, from_node) {
		value = fdt_getprop_by_offset(from, at, &name, &size);
		if (!top || strcmp(name, "phandle"))
			tree_must(fdt_setprop(to, to_node, name, value, size), name);
	}
	fdt_for_each_subnode(at, from, from_node) {
		name = fdt_get_name(from, at, NULL);
		child = tree_child(to, to_node, name);
		if (child < 0)
			child = tree_must(fdt_add_subnode(to, to_node, name), name);
		merge(to, child, from, at, false);
	}
}

void tree_merge(void *to, int to_node, const void *from, int from_node)
{
	merge(to, to_node, from, from_node, true);
}

static void *cell_at(void *tree, int node, const char *name, int offset)
{
	int size;
	char *value = fdt_getprop_w(tree, node, name, &size);

	if (!value || offset + 4 > size)
		errx(EXIT_FAILURE, "%s has no cell at %d", name, offset);

	return value + offset;
}

static void add_to_cell(void *cell, int delta)
{
	fdt32_st(cell, fdt32_ld(cell) + delta);
}

void tree_move_phandles(void *tree, int delta)
{
	int node;

	for (node = 0; node >= 0; node = fdt_next_node(tree, node, NULL))
		if (fdt_get_phandle(tree, node))
			add_to_cell(cell_at(tree, node, "phandle", 0), delta);
}

static void move_references(void *tree, int node, int fixups, int delta)
{
	const fdt32_t *offsets;
	const char *name;
	int at, size;

	fdt_for_each_property_offset(at, tree, fixups)
		for (offsets = fdt_getprop_by_offset(tree, at, &name, &size); size; size -= 4)
			add_to_cell(cell_at(tree, node, name, fdt32_ld(offsets++)), delta);
	fdt_for_each_subnode(at, tree, fixups)
		move_references(tree, tree_child(tree, node, fdt_get_name(tree, at, NULL)), at,
				delta);
}

static void resolve_labels(void *overlay, const void *base)
{
	int fixups = tree_must(fdt_path_offset(overlay, "/__fixups__"), "fixups");
	char path[TEXT_SIZE], name[TEXT_SIZE];
	const char *label, *uses, *use, *target;
	int at, size, offset;

	fdt_for_each_property_offset(at, overlay, fixups) {
		uses = fdt_getprop_by_offset(overlay, at, &label, &size);
		target = fdt_getprop(base, fdt_path_offset(base, "/__symbols__"), label, NULL);
		if (!target)
			errx(EXIT_FAILURE, "the tree has no label %s", label);
		for (use = uses; use < uses + size; use += strlen(use) + 1) {
			if (sscanf(use, "%255[^:]:%255[^:]:%d", path, name, &offset) != 3)
				errx(EXIT_FAILURE, "bad fixup %s", use);
			fdt32_st(cell_at(overlay, fdt_path_offset(overlay, path), name, offset),
				 fdt_get_phandle(base, fdt_path_offset(base, target)));
		}
	}
}

static unsigned long parse_value(const char *value)
{
	char *end;
	unsigned long result = strtoul(value, &end, 0);

	if (!strcmp(value, "on") || !strcmp(value, "yes") || !strcmp(value, "true"))
		return 1;
	if (!strcmp(value, "off") || !strcmp(value, "no") || !strcmp(value, "false"))
		return 0;
	if (*end)
		errx(EXIT_FAILURE, "'%s' is not a number", value);

	return result;
}

/* In {a,b=c,=d}, a gives itself, b gives c, and anything else d. */
static const char *look_up(char *table, const char *value)
{
	const char *otherwise = NULL;
	char *entry, *key;

	while ((entry = strsep(&table, ",}")) && table) {
		key = strsep(&entry, "=");
		if (!strcmp(key, value))
			return entry ?: key;
		if (!*key)
			otherwise = entry;
	}
	if (!otherwise)
		errx(EXIT_FAILURE, "'%s' is not among the values allowed", value);

	return otherwise;
}

static void set_name(void *tree, int node, const char *name)
{
	fixups_rename(tree, node, name);
	tree_must(fdt_set_name(tree, node, name), name);
}

static void delete_property(void *tree, int node, const char *name)
{
	fixups_forget(tree, node, name);
	fdt_delprop(tree, node, name);
}

static void set_cell(void *tree, int node, const char *name, int offset, unsigned long value)
{
	const char *old_name = fdt_get_name(tree, node, NULL);
	char text[TEXT_SIZE];

	/* A reg is never made, and its node's name follows it. */
	if (strcmp(name, "reg") && !fdt_getprop(tree, node, name, NULL))
		tree_must(fdt_setprop_u32(tree, node, name, 0), name);
	if (fdt_getprop(tree, node, name, NULL))
		fdt32_st(cell_at(tree, node, name, offset), value);
	if (!strcmp(name, "reg")) {
		snprintf(text, sizeof(text), "%.*s@%lx", (int)strcspn(old_name, "@"), old_name,
			 value);
		set_name(tree, node, text);
	}
}

static void set_target(void *tree, int node, char *target, const char *value)
{
	char *kind = target + strcspn(target, ":?"), was = *kind;

	*kind = '\0';
	if (was == ':')
		set_cell(tree, node, target, atoi(kind + 1), parse_value(value));
	else if (was == '?' && parse_value(value))
		tree_must(fdt_setprop_empty(tree, node, target), target);
	else if (was == '?')
		delete_property(tree, node, target);
	else if (!strcmp(target, "name"))
		set_name(tree, node, value);
	else if (!strcmp(target, "status"))
		tree_must(fdt_setprop_string(tree, node, target,
					     parse_value(value) ? "okay" : "disabled"), target);
	else
		tree_must(fdt_setprop_string(tree, node, target, value), target);
}

/* In a list such as "+1-2", a plus wakes a fragment and a minus puts it to sleep. */
static void switch_fragments(void *tree, char *list)
{
	char path[TEXT_SIZE];
	int fragment, node;
	bool wake;

	while (*list) {
		wake = *list == '+';
		if (!wake && *list != '-')
			errx(EXIT_FAILURE, "'%s' is not a list of fragments", list);

		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		fragment = tree_must(fdt_path_offset(tree, path), path);
		node = tree_child(tree, fragment, wake ? "__dormant__" : "__overlay__");
		if (node >= 0)
			set_name(tree, node, wake ? "__overlay__" : "__dormant__");
	}
}

/* A parameter is a list of targets: a phandle and a string each, and perhaps a cell. */
static void set_parameter(void *tree, const char *name, const char *given)
{
	char copy[4 * TEXT_SIZE], cell[16], *at, *target, *rest;
	const char *value;
	uint32_t phandle;
	int size, node;

	value = fdt_getprop(tree, fdt_path_offset(tree, "/__overrides__"), name, &size);
	if (!value || size > (int)sizeof(copy))
		errx(EXIT_FAILURE, "there is no parameter %s", name);

	for (at = memcpy(copy, value, size); at < copy + size;) {
		phandle = fdt32_ld((void *)at);
		target = at + 4;
		at = target + strlen(target) + 1;
		rest = target + strcspn(target, "={");
		value = *rest == '{' ? look_up(rest + 1, given) : *rest == '=' ? rest + 1 : given;
		if (*rest == '=' && !rest[1]) {
			sprintf(cell, "%u", fdt32_ld((void *)at));
			value = cell;
			at += 4;
		}
		*rest = '\0';
		if (!phandle) {
			switch_fragments(tree, target);
			continue;
		}

		/* This cuts the target into the property's name and its offset. */
		node = tree_must(fdt_node_offset_by_phandle(tree, phandle), name);
		set_target(tree, node, target, value);
		if (value == cell)
			fixups_copy(tree, name, at - 4 - copy, node, target,
				    atoi(target + strlen(target) + 1));
	}
}

/* Sets the parameters that follow the overlay's name in @line. */
static void set_parameters(void *overlay, const char *line)
{
	char *copy = strdup(line), *rest = copy, *value, *name;

	strsep(&rest, ",");
	while ((value = strsep(&rest, ","))) {
		name = strsep(&value, "=");
		if (*name)
			set_parameter(overlay, name, value ?: "on");
	}
	free(copy);
}

/* Returns the node of @tree that a fragment of @overlay aims at, or an error. */
static int find_target(const void *tree, const void *overlay, int fragment)
{
	const fdt32_t *target = fdt_getprop(overlay, fragment, "target", NULL);
	const char *path = fdt_getprop(overlay, fragment, "target-path", NULL);

	if (target)
		return fdt_node_offset_by_phandle(tree, fdt32_ld(target));
	if (path && tree != overlay)
		return fdt_path_offset(tree, path);

	return -FDT_ERR_NOTFOUND;
}

/* Carries out the fragments that aim at the overlay itself, and puts them to sleep. */
static void merge_inward(void *overlay)
{
	char from[TEXT_SIZE], to[TEXT_SIZE];
	void *before = tree_copy(overlay);
	int fragment, payload, target;

	fdt_for_each_subnode(fragment, before, 0) {
		payload = tree_child(before, fragment, "__overlay__");
		target = find_target(before, before, fragment);
		if (payload < 0 || target < 0)
			continue;

		tree_must(fdt_get_path(before, payload, from, sizeof(from)), "a fragment");
		tree_must(fdt_get_path(before, target, to, sizeof(to)), from);
		tree_merge(overlay, fdt_path_offset(overlay, to), before, payload);
		fixups_merge(overlay, from, to);
		set_name(overlay, fdt_path_offset(overlay, from), "__dormant__");
	}
	free(before);
}

static void merge_outward(void *base, const void *overlay)
{
	int fragment, payload, target;

	fdt_for_each_subnode(fragment, overlay, 0) {
		payload = tree_child(overlay, fragment, "__overlay__");
		if (payload < 0)
			continue;

		target = find_target(base, overlay, fragment);
		tree_must(target, fdt_get_name(overlay, fragment, NULL));
		tree_merge(base, target, overlay, payload);
	}
}

static void *load_overlay(const char *folder, const char *line)
{
	char path[4096];

	snprintf(path, sizeof(path), "%s/%.*s.dtbo", folder, (int)strcspn(line, ","), line);

	return tree_load(path);
}

void firmware_apply(void *base, const char *folder, const char *line)
{
	void *overlay = load_overlay(folder, line);
	int local_fixups;
	uint32_t delta;

	tree_must(fdt_find_max_phandle(base, &delta), "phandles");
	tree_move_phandles(overlay, delta);
	local_fixups = tree_must(fdt_path_offset(overlay, "/__local_fixups__"), line);
	move_references(overlay, 0, local_fixups, delta);
	resolve_labels(overlay, base);

	set_parameters(overlay, line);
	merge_inward(overlay);
	merge_outward(base, overlay);
	free(overlay);
}

void *firmware_prepare(const char *folder, const char *line)
{
	void *overlay = load_overlay(folder, line);

	set_parameters(overlay, line);
	merge_inward(overlay);
	tree_must(fdt_del_node(overlay, fdt_path_offset(overlay, "/__symbols__")), line);

	return overlay;
}
