/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An overlay lists its references to the base tree in __fixups__, and those to
 * itself in __local_fixups__. A running kernel resolves them after the
 * parameters have been applied, so the lists must follow each change. These
 * functions do as much of that as Raspberry Pi's dtoverlay does, and no more.
 */
#ifndef FIXUPS_H
#define FIXUPS_H

/* Call this before a node gets a new name. */
void fixups_rename(void *overlay, int node, const char *name);
/* Call this before a property is deleted. It leaves a local fixup behind. */
void fixups_forget(void *overlay, int node, const char *property);
/* A cell has been copied from @source_offset of the parameter @parameter. */
void fixups_copy(void *overlay, const char *parameter, int source_offset, int node,
		 const char *property, int offset);
/* The properties of the node at the path @from have been merged into the one at @to. */
void fixups_merge(void *overlay, const char *from, const char *to);

#endif
