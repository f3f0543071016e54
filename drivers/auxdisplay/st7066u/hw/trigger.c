// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED triggers through which LEDs follow a panel's light.
 *
 * Registering a trigger races with the removal of an LED that names it, as when
 * a panel probes while its bus goes. So each is kept until the module goes.
 */

#include <linux/leds.h>
#include <linux/slab.h>

#include "backlight.h"

struct st7066u_trigger {
	struct led_trigger core;
	struct list_head node;
	enum led_brightness brightness;
	char name[];
};

static LIST_HEAD(triggers);
static DEFINE_MUTEX(triggers_lock);

void st7066u_trigger_set(struct st7066u_trigger *trigger, bool on)
{
	WRITE_ONCE(trigger->brightness, on ? LED_FULL : LED_OFF);
	led_trigger_event(&trigger->core, trigger->brightness);
}

/* An LED may take the trigger at any time, and must then catch up with the light. */
static int trigger_add_led(struct led_classdev *led)
{
	struct st7066u_trigger *trigger = container_of(led->trigger, struct st7066u_trigger, core);

	led_set_brightness(led, READ_ONCE(trigger->brightness));

	return 0;
}

static struct st7066u_trigger *trigger_find_or_register(const char *name)
{
	struct st7066u_trigger *trigger;
	int ret;

	list_for_each_entry(trigger, &triggers, node) {
		if (!strcmp(trigger->name, name))
			return trigger;
	}

	trigger = kzalloc(struct_size(trigger, name, strlen(name) + 1), GFP_KERNEL);
	if (!trigger)
		return ERR_PTR(-ENOMEM);

	memcpy(trigger->name, name, strlen(name));
	trigger->core.name = trigger->name;
	trigger->core.activate = trigger_add_led;
	trigger->brightness = LED_FULL;
	ret = led_trigger_register(&trigger->core);
	if (ret) {
		kfree(trigger);
		return ERR_PTR(ret);
	}
	list_add(&trigger->node, &triggers);

	return trigger;
}

/* Returns the trigger of this name, or an error pointer. */
struct st7066u_trigger *st7066u_trigger_get(const char *name)
{
	struct st7066u_trigger *trigger;

	mutex_lock(&triggers_lock);
	trigger = trigger_find_or_register(name);
	mutex_unlock(&triggers_lock);

	return trigger;
}

void st7066u_trigger_exit(void)
{
	struct st7066u_trigger *trigger, *next;

	list_for_each_entry_safe(trigger, next, &triggers, node) {
		led_trigger_unregister(&trigger->core);
		kfree(trigger);
	}
}
