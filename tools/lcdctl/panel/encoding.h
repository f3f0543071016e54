/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling which encoding a text has. Encodings go by the names that iconv gives them. */
#ifndef LCDCTL_ENCODING_H
#define LCDCTL_ENCODING_H

#include "text.h"

/* This many bytes are enough to tell. */
#define ENCODING_EVIDENCE	4

const char *encoding_find(struct text *raw, const char *named, bool whole);
size_t encoding_unit(const char *encoding);

#endif
