/* SPDX-License-Identifier: GPL-2.0 */
/* fbdev emulation */
#ifndef EADISP_FUNCTION_DRM_FBDEV_H
#define EADISP_FUNCTION_DRM_FBDEV_H

#include <linux/types.h>

struct drm_device;
struct drm_framebuffer;

int eadisp_fbdev_setup(struct drm_device *drm, bool mono);
bool eadisp_fbdev_owns(const struct drm_framebuffer *fb);
bool eadisp_fbdev_has_console(const struct drm_framebuffer *fb);

#endif
