// SPDX-License-Identifier: GPL-2.0-only
/* The driver's own two messages: the greeting at probe, and the farewell at halt and reboot. */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/reboot.h>
#include <linux/slab.h>
#include <linux/string_helpers.h>
#include <linux/utsname.h>

#include "panel.h"
#include "text/parser.h"

/* The kernel refuses a string parameter that is longer than this. */
#define MAX_PARAMETER_LENGTH	1024

static char *greeting;
module_param(greeting, charp, 0644);
MODULE_PARM_DESC(greeting, "Shown until first use; empty for none (default: the kernel release)");

static char *farewell;
module_param(farewell, charp, 0644);
MODULE_PARM_DESC(farewell, "Shown at halt and reboot; empty for none (default: which of them)");

/* A message may hold escapes, and so has a parser of its own, as an open file does. */
struct st7066u_message {
	struct st7066u_parser parser;
	char text[MAX_PARAMETER_LENGTH + 1];
	int length;
};

/*
 * Makes a message of a module parameter, or of @fallback if the parameter was
 * never set, and expands its C escapes. The caller frees it.
 */
static struct st7066u_message *messages_create(char * const *parameter, const char *fallback)
{
	struct st7066u_message *message;
	size_t length;

	message = kzalloc(sizeof(*message), GFP_KERNEL);
	if (!message)
		return NULL;

	kernel_param_lock(THIS_MODULE);
	strscpy(message->text, *parameter ?: fallback, sizeof(message->text));
	kernel_param_unlock(THIS_MODULE);

	/* A parameter that was set through sysfs still has the newline from echo. */
	length = strlen(message->text);
	if (length && message->text[length - 1] == '\n')
		message->text[length - 1] = '\0';

	message->length = string_unescape_any_inplace(message->text);

	return message;
}

/*
 * Replaces the screen with the message, unless that is empty. A light that has
 * timed out comes back, but one that the user has switched off stays off.
 */
static void messages_put(struct st7066u_panel *panel, struct st7066u_message *message)
{
	lockdep_assert_held(&panel->lock);

	if (!message->length)
		return;

	st7066u_screen_restore(&panel->screen);
	st7066u_parser_feed(&message->parser, &panel->screen, message->text, message->length,
			    panel->charset.utf8);
	st7066u_screen_home(&panel->screen);
	st7066u_panel_wake(panel);
}

static int messages_show_greeting(struct st7066u_panel *panel)
{
	struct st7066u_message *message;

	message = messages_create(&greeting, init_utsname()->release);
	if (!message)
		return -ENOMEM;

	mutex_lock(&panel->lock);
	messages_put(panel, message);
	panel->greeting = true;
	st7066u_panel_commit(panel);
	mutex_unlock(&panel->lock);
	kfree(message);

	return 0;
}

static const char *messages_default_farewell(unsigned long action)
{
	switch (action) {
	case SYS_RESTART:
		return "Reboot";
	case SYS_HALT:
		return "Halted";
	default:
		return "Shutdown";
	}
}

static void messages_show_farewell(struct st7066u_panel *panel, unsigned long action)
{
	struct st7066u_message *message;

	message = messages_create(&farewell, messages_default_farewell(action));
	if (!message)
		return;

	/* The panel is sealed before the lock is dropped, or a waiting writer would come next. */
	mutex_lock(&panel->lock);
	if (!panel->gone) {
		messages_put(panel, message);
		st7066u_panel_seal(panel);
	}
	mutex_unlock(&panel->lock);
	kfree(message);
}

/*
 * The farewell comes from a reboot notifier, because by the time of the
 * driver's shutdown method an expander or its bus may be down.
 */
static int messages_at_reboot(struct notifier_block *notifier, unsigned long action, void *unused)
{
	struct st7066u_panel *panel = container_of(notifier, struct st7066u_panel, reboot_notifier);

	messages_show_farewell(panel, action);
	st7066u_panel_stop(panel);

	return NOTIFY_DONE;
}

/* Shows the greeting, and arranges for the farewell. */
int st7066u_messages_register(struct st7066u_panel *panel, struct device *dev)
{
	int ret;

	ret = messages_show_greeting(panel);
	if (ret)
		return ret;

	panel->reboot_notifier.notifier_call = messages_at_reboot;

	return devm_register_reboot_notifier(dev, &panel->reboot_notifier);
}
