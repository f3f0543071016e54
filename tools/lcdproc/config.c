// SPDX-License-Identifier: GPL-2.0-only
/*
 * Device= in the section [st7066u] of LCDd.conf. LCDd offers its own parser
 * through a structure whose layout differs between builds of the same version.
 */
#include <stdlib.h>
#include <string.h>

#include "lcdproc.h"

#define BLANKS	" \t\r\n"

/* The file that LCDd was started with, by "-c FILE" or "-fcFILE" and the like */
static FILE *open_config(void)
{
	FILE *arguments = fopen("/proc/self/cmdline", "re");
	char path[PATH_MAX] = "/etc/LCDd.conf", *word = NULL, *option;
	bool next = false;
	size_t size = 0;

	while (arguments && getdelim(&word, &size, '\0', arguments) > 0) {
		option = word[0] == '-' ? word + 1 + strspn(word + 1, "fh") : word;
		if (next || (option != word && *option == 'c' && option[1]))
			snprintf(path, sizeof(path), "%s", next ? word : option + 1);
		next = !next && option != word && !strcmp(option, "c");
	}
	free(word);
	if (arguments)
		fclose(arguments);
	return fopen(path, "re");
}

void config_device(char path[PATH_MAX])
{
	FILE *file = open_config();
	char *line = NULL, *key, *value;
	bool ours = false;
	size_t size = 0;

	snprintf(path, PATH_MAX, "/dev/lcd");
	while (file && getline(&line, &size, file) > 0) {
		key = strtok(line, BLANKS "=") ?: "";
		value = strtok(NULL, BLANKS "=\"';#");
		if (*key == '[')
			ours = !strncasecmp(key, "[st7066u]", strlen("[st7066u]"));
		else if (ours && value && !strcasecmp(key, "Device"))
			snprintf(path, PATH_MAX, "%s", value);
	}
	free(line);
	if (file)
		fclose(file);
}
