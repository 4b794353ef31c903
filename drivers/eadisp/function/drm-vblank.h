/* SPDX-License-Identifier: GPL-2.0 */
/* The refresh that paces programs */
#ifndef EADISP_FUNCTION_DRM_VBLANK_H
#define EADISP_FUNCTION_DRM_VBLANK_H

#include <linux/ktime.h>
#include <linux/types.h>

struct drm_crtc;
struct drm_device;
struct drm_display_mode;
struct drm_pending_vblank_event;
struct drm_plane;

#define EADISP_REFRESH_HZ	60

struct drm_crtc *eadisp_vblank_create_crtc(struct drm_device *drm, struct drm_plane *primary);
bool eadisp_vblank_can_pace(const struct drm_display_mode *mode);
void eadisp_vblank_arm_event(struct drm_crtc *crtc, struct drm_pending_vblank_event *event);
ktime_t eadisp_vblank_next(struct drm_device *drm);
void eadisp_vblank_sleep_until(ktime_t refresh);

#endif
