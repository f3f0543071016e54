/* SPDX-License-Identifier: GPL-2.0-only */
/* The character ROMs, and four codes that look different in each. */
#ifndef LCDCTL_ROM_H
#define LCDCTL_ROM_H

#define ROMS			5
#define ROM_TELLING_CODES	"\x7e \xe0 \xe4 \xef"

struct rom {
	const char *name;
	const char *looks[4];	/* of the telling codes */
	const char *remark;
};

/* The commonest comes first. */
extern const struct rom roms[ROMS];

int rom_find(const char *name);

#endif
