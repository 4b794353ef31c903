// SPDX-License-Identifier: GPL-2.0
/*
 * The refresh that paces programs. A module tells of none, so here one happens
 * whenever the monotonic clock is a multiple of the mode's frame time. The DRM
 * core derives its counts from these times. They stay true however often the
 * timer stops, so it runs only while somebody waits.
 */

#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_crtc.h>
#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include <eadisp/compat.h>

#include "drm-vblank.h"

/* Older helpers warn when a refresh takes 100 ms. */
#define EADISP_REFRESH_MIN_HZ	20

struct eadisp_crtc {
	struct drm_crtc base;
	struct eadisp_vblank_timer timer;
};

static struct eadisp_vblank_timer *to_eadisp_timer(struct drm_crtc *crtc)
{
	return &container_of(crtc, struct eadisp_crtc, base)->timer;
}

bool eadisp_vblank_can_pace(const struct drm_display_mode *mode)
{
	u64 pixels = (u64)mode->crtc_htotal * mode->crtc_vtotal;
	u64 per_second = mode->crtc_clock * 1000ULL;

	return !(mode->flags & DRM_MODE_FLAG_INTERLACE) && pixels && pixels <= INT_MAX &&
	       per_second >= pixels * EADISP_REFRESH_MIN_HZ &&
	       per_second <= pixels * EADISP_REFRESH_HZ;
}

/* That of the last mode, also while the panel is blanked */
static u32 eadisp_vblank_period(struct drm_device *drm)
{
	return READ_ONCE(drm->vblank[0].framedur_ns) ?: NSEC_PER_SEC / EADISP_REFRESH_HZ;
}

static ktime_t eadisp_vblank_last(u32 period)
{
	return div_u64(ktime_get(), period) * period;
}

ktime_t eadisp_vblank_next(struct drm_device *drm)
{
	u32 period = eadisp_vblank_period(drm);

	return ktime_add_ns(eadisp_vblank_last(period), period);
}

/* It needs nothing of the CRTC, so blanking or unplugging cannot leave it waiting. */
void eadisp_vblank_sleep_until(ktime_t refresh)
{
	while (ktime_before(ktime_get(), refresh)) {
		set_current_state(TASK_IDLE);
		schedule_hrtimeout(&refresh, HRTIMER_MODE_ABS);
	}
}

/* Send @event at the next refresh, or now if the CRTC is off. */
void eadisp_vblank_arm_event(struct drm_crtc *crtc, struct drm_pending_vblank_event *event)
{
	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, event);
	else
		drm_crtc_arm_vblank_event(crtc, event);
	spin_unlock_irq(&crtc->dev->event_lock);
}

static int eadisp_vblank_enable(struct drm_crtc *crtc)
{
	return eadisp_vblank_timer_start(to_eadisp_timer(crtc), eadisp_vblank_next(crtc->dev));
}

static void eadisp_vblank_disable(struct drm_crtc *crtc)
{
	eadisp_vblank_timer_stop(to_eadisp_timer(crtc));
}

static bool eadisp_vblank_get_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time,
					bool in_vblank_irq)
{
	*time = eadisp_vblank_last(eadisp_vblank_period(crtc->dev));
	return true;
}

static const struct drm_crtc_funcs eadisp_crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = eadisp_vblank_enable,
	.disable_vblank = eadisp_vblank_disable,
	.get_vblank_timestamp = eadisp_vblank_get_timestamp,
};

/* Return: the device's one CRTC, without helper functions, or an error pointer. */
struct drm_crtc *eadisp_vblank_create_crtc(struct drm_device *drm, struct drm_plane *primary)
{
	struct eadisp_crtc *crtc;
	int ret;

	crtc = drmm_crtc_alloc_with_planes(drm, struct eadisp_crtc, base, primary, NULL,
					   &eadisp_crtc_funcs, NULL);
	if (IS_ERR(crtc))
		return ERR_CAST(crtc);

	drm->vblank_disable_immediate = true;
	ret = drm_vblank_init(drm, 1) ?: eadisp_vblank_timer_init(&crtc->timer, &crtc->base);

	return ret ? ERR_PTR(ret) : &crtc->base;
}
