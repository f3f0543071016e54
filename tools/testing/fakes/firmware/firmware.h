/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a Raspberry Pi's firmware does with a dtoverlay line, as far as this
 * project's overlays use it. Debian has no tool that knows their parameters.
 */
#ifndef FIRMWARE_H
#define FIRMWARE_H

#include <libfdt.h>

#define TEXT_SIZE	256

/* Returns the result of a call to libfdt. Like every function here, it exits on an error. */
int tree_must(int result, const char *what);
/* These two give a tree with room to grow. */
void *tree_load(const char *path);
void *tree_copy(const void *tree);
/* Returns the child of exactly this name, or an error. */
int tree_child(const void *tree, int parent, const char *name);
/* Copies the properties and children of a node onto another. */
void tree_merge(void *to, int to_node, const void *from, int from_node);
/* Adds to each node's phandle, and not to the references. */
void tree_move_phandles(void *tree, int delta);

/* @line is what follows "dtoverlay=": a name, and parameters after commas. */
void firmware_apply(void *base, const char *folder, const char *line);
/* Returns what the dtoverlay command would hand to a running kernel for that line. */
void *firmware_prepare(const char *folder, const char *line);

#endif
