// SPDX-License-Identifier: GPL-2.0-only
/* The greeting and the farewell. */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/string_helpers.h>
#include <linux/utsname.h>

#include "panel.h"
#include "text/parser.h"

static char *greeting;
module_param(greeting, charp, 0644);
MODULE_PARM_DESC(greeting, "Shown until first use; empty for none (default: the kernel release)");

static char *farewell;
module_param(farewell, charp, 0644);
MODULE_PARM_DESC(farewell, "Shown at halt and reboot; empty for none (default: which of them)");

struct st7066u_message {
	struct st7066u_parser parser;
	char text[1024 + 1];	/* the longest that a parameter can be */
};

/* Returns the length of the text, in which C escapes have been expanded. */
static int message_fetch(struct st7066u_message *message, char * const *parameter,
			 const char *otherwise)
{
	ssize_t length;

	kernel_param_lock(THIS_MODULE);
	length = strscpy(message->text, *parameter ?: otherwise, sizeof(message->text));
	kernel_param_unlock(THIS_MODULE);

	/* One that was set through sysfs keeps the newline from echo. */
	if (length > 0 && message->text[length - 1] == '\n')
		message->text[length - 1] = '\0';

	return string_unescape_any_inplace(message->text);
}

static void message_put(struct st7066u_panel *panel, struct st7066u_message *message, int length)
{
	st7066u_screen_restore(&panel->screen);
	st7066u_screen_set_mode(&panel->screen, ST7066U_BACKLIGHT, true);
	st7066u_parser_feed(&message->parser, &panel->screen, message->text, length,
			    panel->charset.utf8);
	st7066u_screen_home(&panel->screen);
	st7066u_panel_wake(panel);
}

/* Shows a parameter, or @otherwise if it was never set. No writer can follow a @last message. */
static int message_show(struct st7066u_panel *panel, char * const *parameter, const char *otherwise,
			bool last)
{
	struct st7066u_message *message;
	int length;

	message = kzalloc(sizeof(*message), GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	length = message_fetch(message, parameter, otherwise);
	if (!st7066u_panel_lock(panel)) {
		if (length)
			message_put(panel, message, length);
		if (last)
			st7066u_panel_seal(panel);
		else
			st7066u_panel_commit(panel);
		mutex_unlock(&panel->lock);
	}
	kfree(message);

	return 0;
}

/* Not the driver's shutdown method: by then an expander or its bus may be down. */
static int message_at_reboot(struct notifier_block *notifier, unsigned long action, void *unused)
{
	struct st7066u_panel *panel = container_of(notifier, struct st7066u_panel, reboot_notifier);

	message_show(panel, &farewell, action == SYS_RESTART ? "Reboot" :
				       action == SYS_HALT ? "Halted" : "Shutdown", true);
	st7066u_panel_stop(panel);

	return NOTIFY_DONE;
}

int st7066u_messages_register(struct st7066u_panel *panel, struct device *dev)
{
	panel->greeting = true;
	panel->reboot_notifier.notifier_call = message_at_reboot;

	return message_show(panel, &greeting, init_utsname()->release, false) ?:
	       devm_register_reboot_notifier(dev, &panel->reboot_notifier);
}
