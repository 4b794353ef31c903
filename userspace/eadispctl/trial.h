/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISPCTL_TRIAL_H
#define EADISPCTL_TRIAL_H

#include "module.h"

enum verdict {
	VERDICT_OK,		/* the module's answer shows that it works */
	VERDICT_SENT,		/* no error, but only an eye or an ear can tell */
	VERDICT_SKIPPED,
	VERDICT_FAILED,
};

/**
 * struct trial - one function of a module being tried
 * @module: the module
 * @node: the function's node
 * @wait_seconds: how long to wait for a finger
 * @beep: the buzzer's pin may move
 * @detail: what was found
 */
struct trial {
	const struct module *module;
	const struct node *node;
	long wait_seconds;
	bool beep;
	char detail[1024];
};

__printf(3, 4) enum verdict conclude(struct trial *trial, enum verdict verdict,
				     const char *format, ...);
enum verdict trial_failed(struct trial *trial, const char *step);

/* trial-screen.c */
enum verdict try_drm(struct trial *trial);
enum verdict try_framebuffer(struct trial *trial);
enum verdict try_text_tty(struct trial *trial);
enum verdict try_command_tty(struct trial *trial);

/* trial-io.c */
enum verdict try_input(struct trial *trial);
enum verdict try_buzzer(struct trial *trial);
enum verdict try_gpio(struct trial *trial);
enum verdict try_iio(struct trial *trial);
enum verdict try_outputs(struct trial *trial);
enum verdict try_backlight(struct trial *trial);
enum verdict try_lcd(struct trial *trial);

#endif
