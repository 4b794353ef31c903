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

/*
 * Older helpers map an imported buffer for DMA, though only the CPU reads it. With the
 * widest mask that needs no bounce buffer, on any bus. Should it fail, so will imports.
 */
#ifdef EADISP_HAVE_DRM_IMPORT_NO_MAP
#define eadisp_drm_allow_imports(drm)	((void)(drm))
#else
#define eadisp_drm_allow_imports(drm) \
	((void)dma_coerce_mask_and_coherent((drm)->dev, DMA_BIT_MASK(64)))
#endif

#ifdef EADISP_HAVE_FB_HELPER_FBDEV
#define eadisp_fb_helper_info(helper)	((helper)->fbdev)
#else
#define eadisp_fb_helper_info(helper)	((helper)->info)
#endif

/*
 * Newer fbdev emulation holds all damage back until the next refresh. That
 * would delay the console and write(), and start the timer for each blink of
 * the cursor. This is its worker without the wait.
 */
#if defined(DRM_FB_HELPER_H) && defined(EADISP_HAVE_DRM_CLIENT_VBLANK)
static inline void eadisp_fb_damage_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct drm_clip_rect clip;

	if (helper->info->state != FBINFO_STATE_RUNNING)
		return;

	spin_lock_irq(&helper->damage_lock);
	clip = helper->damage_clip;
	helper->damage_clip = (struct drm_clip_rect){ .x1 = U16_MAX, .y1 = U16_MAX };
	spin_unlock_irq(&helper->damage_lock);

	if (!helper->funcs->fb_dirty(helper, &clip))
		return;

	/* The next run makes up for it. */
	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip = (struct drm_clip_rect){ 0, 0, helper->fb->width, helper->fb->height };
	spin_unlock_irq(&helper->damage_lock);
}

#define eadisp_fb_helper_never_wait(helper) \
	WRITE_ONCE((helper)->damage_work.func, eadisp_fb_damage_work)
#else
#define eadisp_fb_helper_never_wait(helper)	((void)(helper))
#endif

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

/*
 * DRM's vblank timer, which calls drm_crtc_handle_vblank() at @first and then
 * once in each frame time. It is started and stopped under the core's
 * spinlocks, also from its own handler, so stopping cannot wait for that.
 */
#if defined(_DRM_VBLANK_H_) && defined(_DRM_MANAGED_H_) && defined(_LINUX_HRTIMER_H)

#ifdef EADISP_HAVE_DRM_VBLANK_TIMER
struct eadisp_vblank_timer {
	struct drm_crtc *crtc;
};

static inline int eadisp_vblank_timer_init(struct eadisp_vblank_timer *timer, struct drm_crtc *crtc)
{
	timer->crtc = crtc;
	return 0;
}

static inline int eadisp_vblank_timer_start(struct eadisp_vblank_timer *timer, ktime_t first)
{
	int ret = drm_crtc_vblank_start_timer(timer->crtc);

	/* By itself it would begin a new beat, a whole frame from now. */
	if (!ret)
		hrtimer_start(&drm_crtc_vblank_crtc(timer->crtc)->vblank_timer.timer, first,
			      HRTIMER_MODE_ABS);

	return ret;
}

static inline void eadisp_vblank_timer_stop(struct eadisp_vblank_timer *timer)
{
	drm_crtc_vblank_cancel_timer(timer->crtc);
}
#else
/* @lock guards @period, which is 0 while it is stopped, and the starting of @timer. */
struct eadisp_vblank_timer {
	struct drm_crtc *crtc;
	struct hrtimer timer;
	spinlock_t lock;	/* see above */
	ktime_t period;
};

static inline enum hrtimer_restart eadisp_vblank_timer_tick(struct hrtimer *hrtimer)
{
	struct eadisp_vblank_timer *timer = container_of(hrtimer, typeof(*timer), timer);
	unsigned long flags;

	drm_crtc_handle_vblank(timer->crtc);

	/* Another CPU may have stopped it and started it again meanwhile. */
	spin_lock_irqsave(&timer->lock, flags);
	if (timer->period && !hrtimer_is_queued(hrtimer)) {
		hrtimer_forward_now(hrtimer, timer->period);
		hrtimer_start_expires(hrtimer, HRTIMER_MODE_ABS);
	}
	spin_unlock_irqrestore(&timer->lock, flags);

	return HRTIMER_NORESTART;
}

static inline void eadisp_vblank_timer_release(struct drm_device *drm, void *hrtimer)
{
	hrtimer_cancel(hrtimer);
}

static inline int eadisp_vblank_timer_init(struct eadisp_vblank_timer *timer, struct drm_crtc *crtc)
{
	timer->crtc = crtc;
	spin_lock_init(&timer->lock);
	hrtimer_setup(&timer->timer, eadisp_vblank_timer_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);

	return drmm_add_action_or_reset(crtc->dev, eadisp_vblank_timer_release, &timer->timer);
}

static inline int eadisp_vblank_timer_start(struct eadisp_vblank_timer *timer, ktime_t first)
{
	spin_lock(&timer->lock);
	timer->period = timer->crtc->dev->vblank[drm_crtc_index(timer->crtc)].framedur_ns;
	hrtimer_start(&timer->timer, first, HRTIMER_MODE_ABS);
	spin_unlock(&timer->lock);

	return 0;
}

static inline void eadisp_vblank_timer_stop(struct eadisp_vblank_timer *timer)
{
	spin_lock(&timer->lock);
	timer->period = 0;
	hrtimer_try_to_cancel(&timer->timer);
	spin_unlock(&timer->lock);
}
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

#ifdef EADISP_HAVE_GPIO_FIND_CONST
static inline int eadisp_gpiochip_add(struct gpio_chip *chip, void *data)
{
	return devm_gpiochip_add_data(chip->parent, chip, data);
}
#else
#include <linux/device.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/property.h>

#define EADISP_LINE_NAMES	"gpio-line-names"

static inline void eadisp_remove_line_names(void *node)
{
	fwnode_remove_software_node(node);
}

/*
 * Before 6.9, gpiolib compares a chip's names with those of every other chip, and
 * oopses on one that was removed while in use. Names in a property are not compared.
 */
static inline int eadisp_gpiochip_add_named(struct gpio_chip *chip, void *data)
{
	struct fwnode_handle *own = chip->fwnode ?: dev_fwnode(chip->parent), *node;
	int ret, given = fwnode_property_string_array_count(own, EADISP_LINE_NAMES);
	const char *const *names = chip->names;
	const struct property_entry props[] = {
		PROPERTY_ENTRY_STRING_ARRAY_LEN(EADISP_LINE_NAMES, names, chip->ngpio),
		{ }
	};

	/* Firmware that names only some lines leaves no other way to name the rest. */
	if (given > 0 &&
	    (given < chip->ngpio || fwnode_property_match_string(own, EADISP_LINE_NAMES, "") >= 0))
		return devm_gpiochip_add_data(chip->parent, chip, data);

	node = fwnode_create_software_node(props, NULL);
	ret = PTR_ERR_OR_ZERO(node) ?:
	      devm_add_action_or_reset(chip->parent, eadisp_remove_line_names, node);
	if (ret)
		return ret;

	if (own)
		swap(own->secondary, node);
	else
		chip->fwnode = node;
	chip->names = NULL;

	ret = devm_gpiochip_add_data(chip->parent, chip, data);

	chip->names = names;
	if (own)
		own->secondary = node;

	return ret;
}

/* Nor does that gpiolib end the handlers of a chip's interrupts before it frees those. */
static inline void eadisp_gpiochip_end_handlers(void *data)
{
#ifdef CONFIG_GPIOLIB_IRQCHIP
	struct gpio_chip *chip = data;
	unsigned int line, irq;

	for (line = 0; chip->irq.domain && line < chip->ngpio; line++) {
		while ((irq = irq_find_mapping(chip->irq.domain, line))) {
			struct irq_desc *desc = irq_data_to_desc(irq_get_irq_data(irq));
			bool handled;
			void *user;

			raw_spin_lock_irq(&desc->lock);
			handled = desc->action;
			user = handled ? desc->action->dev_id : NULL;
			raw_spin_unlock_irq(&desc->lock);
			if (!handled)
				break;

			free_irq(irq, user);
		}
	}
#endif
}

static inline int eadisp_gpiochip_add(struct gpio_chip *chip, void *data)
{
	return eadisp_gpiochip_add_named(chip, data) ?:
	       devm_add_action_or_reset(chip->parent, eadisp_gpiochip_end_handlers, chip);
}
#endif

#endif

/* I2C */
#ifdef EADISP_HAVE_I2C_PROBE_ID
#define EADISP_I2C_PROBE		probe_new
#else
#define EADISP_I2C_PROBE		probe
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
