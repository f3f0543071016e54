// SPDX-License-Identifier: GPL-2.0-only
/* References are resolved first, then the parameters applied, and then the fragments merged. */

#include <err.h>
#include <stdbool.h>
#include <stdio.h>

#include "firmware.h"

#define TREE_SIZE	(128 << 10)
#define TEXT_SIZE	256

static int must(int result, const char *what)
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
	must(fdt_open_into(tree, tree, TREE_SIZE), path);

	return tree;
}

/* libfdt's own look-up takes "led" for "led@1". */
static int child_named(const void *tree, int parent, const char *name)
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
			must(fdt_setprop(to, to_node, name, value, size), name);
	}
	fdt_for_each_subnode(at, from, from_node) {
		name = fdt_get_name(from, at, NULL);
		child = child_named(to, to_node, name);
		merge(to, child < 0 ? must(fdt_add_subnode(to, to_node, name), name) : child, from,
		      at, false);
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
		move_references(tree, child_named(tree, node, fdt_get_name(tree, at, NULL)), at,
				delta);
}

static void resolve_labels(void *overlay, const void *base)
{
	int at, size, offset, fixups = must(fdt_path_offset(overlay, "/__fixups__"), "fixups");
	char path[TEXT_SIZE], name[TEXT_SIZE];
	const char *label, *uses, *use, *target;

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

	if (!strcmp(value, "on") || !strcmp(value, "off"))
		return !strcmp(value, "on");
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

static void set_cell(void *tree, int node, const char *name, int offset, unsigned long value)
{
	const char *old_name = fdt_get_name(tree, node, NULL);
	char text[TEXT_SIZE];

	/* A reg is never made, and its node's name follows it. */
	if (strcmp(name, "reg") && !fdt_getprop(tree, node, name, NULL))
		must(fdt_setprop_u32(tree, node, name, 0), name);
	if (fdt_getprop(tree, node, name, NULL))
		fdt32_st(cell_at(tree, node, name, offset), value);
	if (!strcmp(name, "reg")) {
		snprintf(text, sizeof(text), "%.*s@%lx", (int)strcspn(old_name, "@"), old_name,
			 value);
		must(fdt_set_name(tree, node, text), text);
	}
}

static void set_target(void *tree, int node, char *target, const char *value)
{
	char *kind = target + strcspn(target, ":?"), was = *kind;

	*kind = '\0';
	if (was == ':')
		set_cell(tree, node, target, atoi(kind + 1), parse_value(value));
	else if (was == '?' && parse_value(value))
		must(fdt_setprop_empty(tree, node, target), target);
	else if (was == '?')
		fdt_delprop(tree, node, target);
	else if (!strcmp(target, "name"))
		must(fdt_set_name(tree, node, value), value);
	else if (!strcmp(target, "status"))
		must(fdt_setprop_string(tree, node, target,
					parse_value(value) ? "okay" : "disabled"),
		     target);
	else
		must(fdt_setprop_string(tree, node, target, value), target);
}

/* "+1+2" */
static void wake_fragments(void *tree, char *list)
{
	char path[TEXT_SIZE];
	int node;

	while (*list == '+') {
		snprintf(path, sizeof(path), "/fragment@%lu", strtoul(list + 1, &list, 10));
		node = child_named(tree, must(fdt_path_offset(tree, path), path), "__dormant__");
		if (node >= 0)
			must(fdt_set_name(tree, node, "__overlay__"), path);
	}
}

/* A parameter is a list of targets: a phandle and a string each, and perhaps a cell. */
static void set_parameter(void *tree, const char *name, const char *given)
{
	char copy[4 * TEXT_SIZE], cell[16], *at, *target, *rest;
	const char *value;
	uint32_t phandle;
	int size;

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
		if (phandle)
			set_target(tree, must(fdt_node_offset_by_phandle(tree, phandle), name),
				   target, value);
		else
			wake_fragments(tree, target);
	}
}

/* Merges the fragments that aim at the overlay itself or, if @outward, the others. */
static void merge_fragments(void *to, const void *from, bool outward)
{
	int fragment, payload, node;
	const fdt32_t *target;
	const char *path;

	fdt_for_each_subnode(fragment, from, 0) {
		payload = child_named(from, fragment, "__overlay__");
		target = fdt_getprop(from, fragment, "target", NULL);
		path = fdt_getprop(from, fragment, "target-path", NULL);
		if (payload < 0 ||
		    outward == (target && fdt_node_offset_by_phandle(from, fdt32_ld(target)) >= 0))
			continue;

		node = target ? fdt_node_offset_by_phandle(to, fdt32_ld(target)) :
				fdt_path_offset(to, path);
		tree_merge(to, must(node, fdt_get_name(from, fragment, NULL)), from, payload);
	}
}

void firmware_apply(void *base, const char *folder, const char *line)
{
	char path[4096], *copy = strdup(line), *rest = copy, *value, *name;
	void *overlay, *before = malloc(TREE_SIZE);
	uint32_t delta;

	snprintf(path, sizeof(path), "%s/%s.dtbo", folder, strsep(&rest, ","));
	overlay = tree_load(path);
	must(fdt_find_max_phandle(base, &delta), "phandles");
	tree_move_phandles(overlay, delta);
	move_references(overlay, 0, must(fdt_path_offset(overlay, "/__local_fixups__"), path),
			delta);
	resolve_labels(overlay, base);

	while ((value = strsep(&rest, ","))) {
		name = strsep(&value, "=");
		if (*name)
			set_parameter(overlay, name, value ?: "on");
	}

	must(fdt_move(overlay, before, TREE_SIZE), path);
	merge_fragments(overlay, before, false);
	merge_fragments(base, overlay, true);
	free(before);
	free(overlay);
	free(copy);
}
