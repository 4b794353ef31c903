/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_FUNCTION_GPIO_EDGES_H
#define EADISP_FUNCTION_GPIO_EDGES_H

#include <linux/gpio/driver.h>

struct eadisp;
struct eadisp_edges;

/* The data of a chip, which may have interrupts */
struct eadisp_gpio {
	struct gpio_chip chip;
	struct eadisp *ea;
	struct eadisp_edges *edges;
};

#ifdef CONFIG_EADISP_GPIO_IRQ
int eadisp_edges_init(struct eadisp_gpio *gpio);
int eadisp_edges_start(struct eadisp_gpio *gpio);
int eadisp_edges_levels(struct eadisp_gpio *gpio);
int eadisp_edges_debounce(struct eadisp_gpio *gpio, unsigned int line, u32 us);
#else
static inline int eadisp_edges_init(struct eadisp_gpio *gpio) { return 0; }
static inline int eadisp_edges_start(struct eadisp_gpio *gpio) { return 0; }
static inline int eadisp_edges_levels(struct eadisp_gpio *gpio) { return -ENODATA; }

static inline int eadisp_edges_debounce(struct eadisp_gpio *gpio, unsigned int line, u32 us)
{
	return -ENOTSUPP;
}
#endif

#endif
