// SPDX-License-Identifier: GPL-2.0-only
/*
 * config-txt FILE SECTIONS OVERLAY [PARAMETERS]
 *
 * The step of lcdctl setup that writes to config.txt, without the panel. SECTIONS
 * are those that the Pi reads, such as "pi4 pi400".
 */

#include "../../../lcdctl/setup/setup.h"

int main(int argc, char **argv)
{
	enum { FILE_ARGUMENT = 1, SECTIONS, OVERLAY, PARAMETER_LIST };
	struct overlay overlay = {};
	struct config_txt *config;
	struct setup setup = {};
	struct save save = {};

	if (argc <= OVERLAY)
		die("usage: config-txt FILE SECTIONS OVERLAY [PARAMETERS]");
	overlay.name = argv[OVERLAY];
	if (argc > PARAMETER_LIST)
		overlay_set_list(&overlay, argv[PARAMETER_LIST]);
	setup.wiring = bus_wiring_of_line(&overlay);

	config = config_txt_read(argv[FILE_ARGUMENT], argv[SECTIONS]);
	earlier_mark(&setup, config);
	config_txt_put(config, &overlay);
	config_txt_save(config, &save);
	save_all(&save);

	return EXIT_SUCCESS;
}
