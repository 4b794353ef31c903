/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel interfaces of a module. Each registers all it needs through
 * devres, and knows neither a bus nor a command letter.
 */
#ifndef EADISP_FUNCTION_FUNCTION_H
#define EADISP_FUNCTION_FUNCTION_H

struct eadisp;

int eadisp_backlight_probe(struct eadisp *ea);
int eadisp_buzzer_probe(struct eadisp *ea);
int eadisp_command_tty_probe(struct eadisp *ea);
int eadisp_contrast_probe(struct eadisp *ea);
int eadisp_dimming_probe(struct eadisp *ea);
int eadisp_drm_probe(struct eadisp *ea);
int eadisp_exact_probe(struct eadisp *ea);
int eadisp_extension_probe(struct eadisp *ea);
int eadisp_gpio_probe(struct eadisp *ea);
int eadisp_heal_probe(struct eadisp *ea);
int eadisp_iio_probe(struct eadisp *ea);
int eadisp_keypad_probe(struct eadisp *ea);
int eadisp_pwm_probe(struct eadisp *ea);
int eadisp_screenshot_probe(struct eadisp *ea);
int eadisp_text_tty_probe(struct eadisp *ea);
int eadisp_touch_probe(struct eadisp *ea);

int eadisp_tty_init(void);
void eadisp_tty_exit(void);

#endif
