// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each folder is compiled as one file. Reading the kernel's headers takes far
 * longer than compiling most of these sources, and DKMS builds the module on
 * computers as slow as a Raspberry Pi Zero. Each source still includes all that
 * it needs, and can be compiled alone. Its static names and its macros must
 * differ from those of the other sources in its folder.
 */

#include "chardev.c"
#include "config.c"
#include "debugfs.c"
#include "main.c"
#include "messages.c"
#include "panel.c"
#include "sysfs.c"
