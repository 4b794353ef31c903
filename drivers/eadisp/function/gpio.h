/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the GPIO chips and the interrupts */
#ifndef EADISP_FUNCTION_GPIO_H
#define EADISP_FUNCTION_GPIO_H

#include <linux/gpio/driver.h>

struct eadisp;
struct eadisp_edges;

struct eadisp_gpio {
	struct gpio_chip chip;
	struct eadisp *ea;
	struct eadisp_edges *edges;
};

int eadisp_gpio_set_result(struct gpio_chip *chip, int ret);

#ifdef CONFIG_EADISP_GPIO_IRQ
int eadisp_edges_init(struct eadisp_gpio *gpio);
int eadisp_edges_start(struct eadisp_gpio *gpio);
int eadisp_edges_levels(struct eadisp_gpio *gpio);
#else
static inline int eadisp_edges_init(struct eadisp_gpio *gpio) { return 0; }
static inline int eadisp_edges_start(struct eadisp_gpio *gpio) { return 0; }
static inline int eadisp_edges_levels(struct eadisp_gpio *gpio) { return -ENODATA; }
#endif

#endif
