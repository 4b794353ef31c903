/* SPDX-License-Identifier: GPL-2.0 WITH Linux-syscall-note */
/*
 * The line discipline of eadisp-serial. With CAP_SYS_ADMIN, open a port, set
 * EADISP_LDISC with TIOCSETD, attach each module, and start them all. They stay
 * until EADISP_IOC_DETACH, a hang-up or the last close. poll() reports the hang-up.
 * Hold a flock() on the port, or eadispctl takes it for abandoned, and set TIOCEXCL,
 * or whoever may open it can take the discipline away.
 */
#ifndef _UAPI_LINUX_EADISP_H
#define _UAPI_LINUX_EADISP_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* N_DEVELOPMENT, the only number for a driver outside the kernel's tree */
#define EADISP_LDISC			29

#define EADISP_NAME_SIZE		32
#define EADISP_MAX_KEYS			64
#define EADISP_STEPS_SIZE		256

/* The module is selected by @address. */
#define EADISP_ATTACH_ADDRESS		0x0001
/* Each of these says that the field of its name is given. */
#define EADISP_ATTACH_ROTATION		0x0002
#define EADISP_ATTACH_BRIGHTNESS	0x0004
#define EADISP_ATTACH_GPIO_OUTPUTS	0x0008
#define EADISP_ATTACH_GPIO_LEVELS	0x0010
#define EADISP_ATTACH_EXTENSION_OUTPUTS	0x0020
/* The same for @keypad_rows and @keypad_columns */
#define EADISP_ATTACH_KEYPAD		0x0040
/* Each of these sets a boolean property of the device tree binding. */
#define EADISP_ATTACH_INVERT		0x0080
#define EADISP_ATTACH_RESTORE_OUTPUTS	0x0100
#define EADISP_ATTACH_TOUCH_INVERTED_X	0x0200
#define EADISP_ATTACH_TOUCH_INVERTED_Y	0x0400
#define EADISP_ATTACH_TOUCH_SWAPPED	0x0800
#define EADISP_ATTACH_EXACT_ONLY	0x1000
#define EADISP_ATTACH_DITHER		0x2000
/* @model is also "displayvisions,force-model". */
#define EADISP_ATTACH_FORCE_MODEL	0x4000
/* "displayvisions,touch"; one of them at most */
#define EADISP_ATTACH_TOUCH_ON		0x8000
#define EADISP_ATTACH_TOUCH_OFF		0x10000
/* More fields that are given */
#define EADISP_ATTACH_PACKET_SIZE	0x20000
#define EADISP_ATTACH_REPLY_DEADLINE	0x40000
#define EADISP_ATTACH_REPLY_DELAY	0x80000
#define EADISP_ATTACH_THRESHOLD		0x100000

/**
 * struct eadisp_attach - one module on the port
 * @model: its name, ending in NUL; its own report may pick a sibling
 * @flags: EADISP_ATTACH_*
 * @baud: the line's speed, or 0 for the model's as delivered; returned: the speed
 * @address: on RS-485
 * @rotation: the property "rotation"
 * @brightness: "default-brightness"
 * @gpio_outputs: "displayvisions,gpio-outputs"
 * @gpio_levels: "displayvisions,gpio-levels"
 * @extension_outputs: "displayvisions,extension-outputs"
 * @keypad_rows: "keypad,num-rows"
 * @keypad_columns: "keypad,num-columns"
 * @keys: how many entries of @keymap are given
 * @keymap: "linux,keymap"
 * @packet_size: "displayvisions,packet-size"
 * @reply_deadline_ms: "displayvisions,reply-deadline-ms"
 * @reply_delay_us: "displayvisions,reply-delay-us"
 * @skip_steps: 0, or the address of the string for "displayvisions,skip-steps",
 *	which ends within EADISP_STEPS_SIZE
 * @threshold: "displayvisions,threshold"
 * @reserved: must be 0
 */
struct eadisp_attach {
	char model[EADISP_NAME_SIZE];
	__u32 flags;
	__u32 baud;
	__u32 address;
	__u32 rotation;
	__u32 brightness;
	__u32 gpio_outputs;
	__u32 gpio_levels;
	__u32 extension_outputs;
	__u32 keypad_rows;
	__u32 keypad_columns;
	__u32 keys;
	__u32 keymap[EADISP_MAX_KEYS];
	__u32 packet_size;
	__u32 reply_deadline_ms;
	__u32 reply_delay_us;
	__u64 skip_steps;
	__u32 threshold;
	__u32 reserved[23];
};

/**
 * struct eadisp_probe - the outcome for one module
 * @address: which; 0 if it has no address
 * @error: returned: 0, ENODEV if it does not answer, or another positive errno
 * @device: returned: the name of the platform device that stands for it
 */
struct eadisp_probe {
	__u32 address;
	__u32 error;
	char device[EADISP_NAME_SIZE];
};

/*
 * Put a module on the line; the first sets the port up. Errors: ENOENT, no such
 * model; ERANGE, it or the port lacks that speed; EADDRNOTAVAIL, it cannot have
 * that address; EADDRINUSE; EBUSY, it does not suit the others, or they have started.
 */
#define EADISP_IOC_ATTACH	_IOWR(0xea, 0x40, struct eadisp_attach)
/* Begin to probe them, in parallel. */
#define EADISP_IOC_START	_IO(0xea, 0x41)
/* Wait for the probe of one. */
#define EADISP_IOC_WAIT		_IOWR(0xea, 0x42, struct eadisp_probe)
/* Remove all modules. Unlike a close, this first restores what the driver changed in them. */
#define EADISP_IOC_DETACH	_IO(0xea, 0x43)

#endif
