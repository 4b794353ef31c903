/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_FUNCTION_GPIO_H
#define EADISP_FUNCTION_GPIO_H

struct gpio_chip;

int eadisp_gpio_set_result(struct gpio_chip *chip, int ret);

#endif
