// SPDX-License-Identifier: GPL-2.0-only
/* firmware TREE FOLDER LINE... >RESULT: apply dtoverlay lines, with overlays from the folder */

#include <err.h>
#include <stdio.h>

#include "firmware.h"

int main(int argc, char **argv)
{
	void *tree;
	int i;

	if (argc < 3)
		errx(EXIT_FAILURE, "usage: firmware TREE FOLDER LINE...");

	tree = tree_load(argv[1]);
	for (i = 3; i < argc; i++)
		firmware_apply(tree, argv[2], argv[i]);

	return fdt_pack(tree) || fwrite(tree, fdt_totalsize(tree), 1, stdout) != 1;
}
