/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Everything that differs between Linux 6.1 and current mainline. Stable
 * kernels carry backports, so compat.mk looks for each feature in the kernel's
 * headers and defines EADISP_HAVE_*. Include this file last.
 *
 * A part applies only to sources that have included the subsystem's header.
 */
#ifndef EADISP_COMPAT_H
#define EADISP_COMPAT_H

#include <linux/slab.h>

#ifndef kzalloc_obj
#define kzalloc_obj(obj)		kzalloc(sizeof(obj), GFP_KERNEL)
#endif

/* Let a callback that returns int serve where older kernels expect void */
#define EADISP_DROP_RESULT(fn, params, args) \
	static void fn##_void params { fn args; }

/*
 * Backlight. The core would blank it along with any framebuffer, and wait for
 * the wire under the console's lock. It follows its own panel instead.
 */
#ifdef _LINUX_BACKLIGHT_H

#ifdef EADISP_HAVE_BACKLIGHT_CHECK_FB
static inline int eadisp_backlight_never(struct backlight_device *bd, struct fb_info *info)
{
	return 0;
}

#define EADISP_BACKLIGHT_OWN_PANEL_ONLY	.check_fb = eadisp_backlight_never,
#else
static inline bool eadisp_backlight_never(struct backlight_device *bd, struct device *dev)
{
	return false;
}

#define EADISP_BACKLIGHT_OWN_PANEL_ONLY	.controls_device = eadisp_backlight_never,
#endif

#endif

/* DRM */
#ifdef _DRM_DRV_H_

#ifndef EADISP_HAVE_DRM_ATOMIC_COMMIT
#define drm_atomic_commit		drm_atomic_state
#endif

#ifdef EADISP_HAVE_DRM_CLIENTS
#include <drm/clients/drm_client_setup.h>
#include <drm/drm_fbdev_shmem.h>
#elif defined(EADISP_HAVE_DRM_FBDEV_SHMEM)
#include <drm/drm_fbdev_shmem.h>
#define drm_client_setup_with_color_mode	drm_fbdev_shmem_setup
#else
#ifdef EADISP_HAVE_DRM_FBDEV_GENERIC
#include <drm/drm_fbdev_generic.h>
#endif
#include <drm/drm_fb_helper.h>
#define drm_client_setup_with_color_mode	drm_fbdev_generic_setup
#endif

#ifdef EADISP_HAVE_DRM_CLIENTS
#define EADISP_DRM_DRIVER_OPS		DRM_FBDEV_SHMEM_DRIVER_OPS
#else
#define EADISP_DRM_DRIVER_OPS		.date = "20261221"
#endif

#if defined(EADISP_HAVE_DRM_CLIENTS) || defined(EADISP_HAVE_DRM_FBDEV_SHMEM)
#define EADISP_FB_HAS_SHADOW		false
#else
#define EADISP_FB_HAS_SHADOW		true
#endif

#if defined(EADISP_HAVE_DRM_FBDEV_SHMEM) && defined(EADISP_HAVE_PAGE_INDEX)
#define EADISP_FB_MMAP_TAKES_PAGES	true
#else
#define EADISP_FB_MMAP_TAKES_PAGES	false
#endif

/* Older helpers map an imported buffer for DMA, which no module's device can do. */
#if defined(__DRM_GEM_SHMEM_HELPER_H__) && !defined(EADISP_HAVE_DRM_IMPORT_NO_MAP)
#define drm_gem_shmem_prime_import_sg_table	NULL
#endif

#ifdef EADISP_HAVE_FB_HELPER_FBDEV
#define eadisp_fb_helper_info(helper)	((helper)->fbdev)
#else
#define eadisp_fb_helper_info(helper)	((helper)->info)
#endif

#endif

/* GPIO */
#ifdef __LINUX_GPIO_DRIVER_H

#ifdef EADISP_HAVE_GPIO_SET_VOID
#define EADISP_GPIO_SETTERS(set, set_multiple) \
	EADISP_DROP_RESULT(set, (struct gpio_chip *c, unsigned int n, int v), (c, n, v)) \
	EADISP_DROP_RESULT(set_multiple, \
			   (struct gpio_chip *c, unsigned long *m, unsigned long *b), (c, m, b))
#define eadisp_gpio_setter(fn)		fn##_void
#else
#define EADISP_GPIO_SETTERS(set, set_multiple)
#define eadisp_gpio_setter(fn)		fn
#endif

#endif

/* I2C */
#ifdef EADISP_HAVE_I2C_PROBE_ID
#define EADISP_I2C_PROBE		probe_new
#else
#define EADISP_I2C_PROBE		probe
#endif

/* Timers */
#if defined(_LINUX_HRTIMER_H) && !defined(EADISP_HAVE_HRTIMER_SETUP)
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *timer),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* PWM */
#ifdef __LINUX_PWM_H

#ifdef EADISP_HAVE_PWM_OPS_OWNER
#define EADISP_PWM_OPS_OWNER		.owner = THIS_MODULE,
#else
#define EADISP_PWM_OPS_OWNER
#endif

#ifndef EADISP_HAVE_PWMCHIP_ALLOC
#include <linux/device.h>

static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int npwm,
						  size_t priv)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip) + priv, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = dev;
	chip->npwm = npwm;
	return chip;
}

static inline void *pwmchip_get_drvdata(struct pwm_chip *chip)
{
	return chip + 1;
}
#endif

#endif

/* Serial ports */
#ifdef EADISP_HAVE_SERDEV_RECEIVE_INT
#define eadisp_serdev_size_t		int
#elif defined(EADISP_HAVE_SERDEV_RECEIVE_SSIZE)
#define eadisp_serdev_size_t		ssize_t
#else
#define eadisp_serdev_size_t		size_t
#endif

#ifdef EADISP_HAVE_LDISC_FLAGS_CHAR
#define eadisp_ldisc_flag_t		char
#define eadisp_ldisc_size_t		int
#else
#define eadisp_ldisc_flag_t		u8
#define eadisp_ldisc_size_t		size_t
#endif

#if defined(LINUX_SERIAL_CORE_H) && !defined(EADISP_HAVE_UART_FIFO_OUT)
static inline unsigned int uart_fifo_out(struct uart_port *port, u8 *buf, unsigned int max)
{
	struct circ_buf *xmit = &port->state->xmit;
	unsigned int len;

	for (len = 0; len < max && !uart_circ_empty(xmit); len++) {
		buf[len] = xmit->buf[xmit->tail];
		uart_xmit_advance(port, 1);
	}

	return len;
}
#endif

/* sysfs */
#ifdef EADISP_HAVE_CONST_BIN_ATTRIBUTE
#define eadisp_bin_attribute_t		const struct bin_attribute
#else
#define eadisp_bin_attribute_t		struct bin_attribute
#endif

/* tty */
#ifdef EADISP_HAVE_TTY_WRITE_SSIZE
#define eadisp_tty_ssize_t		ssize_t
#define eadisp_tty_size_t		size_t
#else
#define eadisp_tty_ssize_t		int
#define eadisp_tty_size_t		int
#endif

/* USB */
#ifdef EADISP_HAVE_USB_DRVWRAP
#define eadisp_usb_device_driver(drv)	(&(drv)->drvwrap.driver)
#else
#define eadisp_usb_device_driver(drv)	(&(drv)->driver)
#endif

#endif
