// SPDX-License-Identifier: GPL-2.0-only
/* doctor: whether the next boot will bring what is running now. */
#include <string.h>

#include "doctor.h"

#define REBOOT	"Reboot. If that does not help, the firmware says why in: sudo vclog -m"

/* Returns the first line of config.txt that names this node, or NULL. */
static const struct overlay *line_of_node(const struct config_txt *config, const char *node)
{
	for (int i = 0; i < config->panel_count; i++)
		if (!strcmp(overlay_node(&config->panels[i].overlay), node))
			return &config->panels[i].overlay;
	return NULL;
}

/* Returns a node that two of the panels' lines name, or NULL. */
static const char *find_shared_node(const struct config_txt *config)
{
	for (int i = 0; i < config->panel_count; i++) {
		const struct overlay *line = &config->panels[i].overlay;

		if (line != line_of_node(config, overlay_node(line)))
			return overlay_node(line);
	}
	return NULL;
}

/* Reports a panel whose line has changed since the boot. Its other faults are then out of date. */
bool boot_has_changed(const char *device)
{
	const struct config_txt *config = survey_config();
	const struct overlay *line = line_of_node(config, file_link_name(device));

	if (!line && survey_config_txt() && !config->fault)
		findings_note("config.txt has no line for it",
			      "Unless another overlay makes it, it will be gone after a reboot.");
	if (!line || find_shared_node(config) || device_runs_as(device, line))
		return false;
	findings_problem(format("that is not what config.txt now says: %s", overlay_one_line(line)),
			 REBOOT);
	return true;
}

void boot_check_config_txt(void)
{
	const struct config_txt *config = survey_config();
	const char *node = find_shared_node(config);

	if (config->fault)
		findings_note(config->fault, "So the panels' lines in it were not checked.");

	/* Two lines that give their panels one node are merged, without any error. */
	if (node)
		findings_problem(format("two lines of config.txt make one panel, '%s'", node),
				 "Remove one, or give the second a node= of its own. " RUN_SETUP);

	for (int i = 0; i < config->panel_count; i++) {
		const struct overlay *line = &config->panels[i].overlay;

		if (device_of_line(line))
			continue;
		findings_problem(format("config.txt has %s, but that panel is not running",
					overlay_one_line(line)), REBOOT);
		return;
	}
}
