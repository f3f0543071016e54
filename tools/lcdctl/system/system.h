/* SPDX-License-Identifier: GPL-2.0-only */
/* The running computer. Only this folder runs other programs, or calls libgpiod. */
#ifndef LCDCTL_SYSTEM_H
#define LCDCTL_SYSTEM_H

#include "../overlay/overlay.h"

/* program.c: running the system's other programs. */

enum program_result { PROGRAM_SUCCEEDED, PROGRAM_FAILED, PROGRAM_MISSING };

enum program_result program_run(const char * const *words);

/* survey.c: what the installer's survey.sh, and our system.sh, know of this system. */

char *survey_ask(const char *function);
bool survey_on_pi(void);
const char *survey_config_txt(void);
struct config_txt *survey_read(const char *path);
const struct config_txt *survey_config(void);

/* tree.c: the running kernel's device tree. A node is given as the path of its folder in /sys. */

#define TREE_ROOT	"/sys/firmware/devicetree/base"

unsigned int tree_cell(const char *node, const char *property, size_t index);
size_t tree_count_cells(const char *node, const char *property);
bool tree_has_string(const char *node, const char *property, const char *string);
bool tree_is_compatible(const char *node, const char *prefix);
bool tree_has_top_node(const char *name);
char *tree_node_of_device(const char *device);
char *tree_node_of_phandle(const char *top, unsigned int phandle);

/* device.c: the panels of the running device tree. Each is given as its folder in /sys. */

#define DEVICE_MAX_PANELS	32
#define DEVICE_MAX_LINES	16

struct device_list {
	const char *devices[DEVICE_MAX_PANELS];
	int count;
};

/* A GPIO line that a panel's node names */
struct device_line {
	const char *property;
	const char *chip;	/* the node of its GPIO chip, or NULL if there is no such node */
	int offset;
};

struct device_lines {
	struct device_line lines[DEVICE_MAX_LINES];
	int count;
};

bool device_is_panel(const char *device);
struct device_list device_list(void);
const char *device_dev_name(const char *device);
const char *device_title(const char *device);
struct device_lines device_lines(const char *device);
char *device_i2c_chip(const char *device);
const char *device_behind_client(const char *client);
const char *device_on_line(const char *chip, int offset);
const char *device_of_node(const char *pattern, const char *node);
const char *device_of_line(const struct overlay *line);
struct wiring device_wiring(const char *device);
bool device_runs_as(const char *device, const struct overlay *line);

/* borrow.c: taking a device from its driver for a while. It goes back however lcdctl ends. */

void borrow_device(const char *device);
void borrow_give_back(void);

/* The header's I2C bus is likewise switched on for a while, unless it is kept. */
bool borrow_bus(void);
void borrow_give_bus_back(void);
void borrow_keep_bus(void);

/* gpio-v1.c or gpio-v2.c: what lcdctl needs of libgpiod, whose two versions differ. */

#define GPIO_MAX_OUTPUTS	16

struct gpio_line {
	const char *name;	/* "" if it has none */
	const char *holder;	/* who has taken it; NULL if it is free */
};

/* A GPIO chip, and lines of it that lcdctl has requested as outputs */
struct gpiod_chip;
struct gpio_outputs;

/* These return false or NULL if they fail, and set errno. Bit n of @levels is for offsets[n]. */
struct gpiod_chip *gpio_open(const char *path);
void gpio_close(struct gpiod_chip *chip);
bool gpio_describe(struct gpiod_chip *chip, unsigned int offset, struct gpio_line *line);
struct gpio_outputs *gpio_request(struct gpiod_chip *chip, const unsigned int *offsets, int count,
				  unsigned int levels);
bool gpio_set(struct gpio_outputs *outputs, unsigned int levels);
void gpio_release(struct gpio_outputs *outputs);

/* pi-pins.c: the GPIO lines on a Raspberry Pi's 40-pin header, and who uses them. */

int header_pin(int line);
const char *header_explain_numbers(const struct overlay *overlay);
const char *header_find(void);
const char *header_node(void);
const char *header_holder(int offset);
const char *pinmux_user(const char *chip, int offset);

/* bus.c: the computer's I2C buses: their numbers, their nodes in the device tree, and their use. */

/* A bus is given by its number. Those that return one return UNSET if there is no such bus. */
glob_t bus_list(void);
int bus_number(const char *folder);
int bus_of_header(void);
int bus_of_path(const char *path);
const char *bus_full_path(int bus);
struct overlay bus_overlay(const struct wiring *wiring);
char *bus_client(int bus, int address);
char *bus_device_node(int bus);
void bus_load_i2c_dev(void);
bool bus_exists(int bus);
struct wiring bus_wiring_of_line(const struct overlay *line);

/* i2c.c: talking to one address of an I2C bus, through i2c-dev. */

int i2c_open(int bus, int address);
int i2c_open_beside_driver(int bus, int address);

/* These return false, and set errno, if the transfer fails. */
bool i2c_write_nothing(int fd);
bool i2c_write_byte(int fd, unsigned char byte);
bool i2c_write_pair(int fd, unsigned char first, unsigned char second);
bool i2c_read(int fd, unsigned char *bytes, size_t count);

/* search.c: finding what answers on an I2C bus, without writing a byte to it. */

#define SEARCH_ADDRESSES	16

enum search_reply {
	SEARCH_SILENT,
	SEARCH_ANSWERS,
	SEARCH_TAKEN,		/* the driver of something that is no panel has the address */
	SEARCH_NOT_ASKED,	/* this bus has no way to ask that is harmless here */
	SEARCH_STUCK,		/* the bus itself does not work */
};

struct search_addresses {
	int addresses[SEARCH_ADDRESSES];	/* the likeliest to be a panel come first */
	int count;
};

struct search {
	struct search_addresses answering, taken, not_asked;
	bool stuck;
};

/* The caller has seen to it that cause_of_bus() finds nothing. */
enum search_reply search_address(int bus, int address);
struct search search_bus(int bus);
const char *search_format(const struct search_addresses *list);

/* causes.c: the faults of buses and pins that both setup and doctor can meet, and their cures. */

#define NEEDS_5_V "Most panels need 5 V between their pins 1 and 2, and stay empty on 3.3 V."

struct cause cause_of_held_i2c_pin(void);
struct cause cause_of_bus(int bus);
struct cause cause_of_stuck_bus(int bus);
struct cause cause_of_locked_controller(int bus);
const char *cure_for_silence(void);
const char *cure_for_holder(const char *holder);

#endif
