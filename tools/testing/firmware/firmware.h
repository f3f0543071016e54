/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a Raspberry Pi's firmware does with a dtoverlay line, as far as this
 * project's overlays use it. Debian has no tool that knows their parameters.
 */
#ifndef FIRMWARE_H
#define FIRMWARE_H

#include <libfdt.h>

/* A tree with room to grow. Every function here exits on an error. */
void *tree_load(const char *path);
/* Copies the properties and children of a node onto another. */
void tree_merge(void *to, int to_node, const void *from, int from_node);
/* Adds to each node's phandle, and not to the references. */
void tree_move_phandles(void *tree, int delta);

/* @line is what follows "dtoverlay=": a name, and parameters after commas. */
void firmware_apply(void *base, const char *folder, const char *line);

#endif
