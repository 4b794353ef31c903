/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the files of the DRM function */
#ifndef EADISP_FUNCTION_DRM_H
#define EADISP_FUNCTION_DRM_H

#include <linux/types.h>

struct drm_device;
struct drm_framebuffer;
struct drm_rect;
struct eadisp;
struct eadisp_picture;

/* drm-blit.c */
void eadisp_blit(const struct eadisp *ea, struct eadisp_picture *to,
		 const struct drm_framebuffer *fb, const void *pixels, const struct drm_rect *view,
		 const struct drm_rect *clip);
void eadisp_blit_black(const struct eadisp *ea, struct eadisp_picture *to);

/* drm-fbdev.c */
void eadisp_fbdev_setup(struct drm_device *drm);
bool eadisp_fbdev_owns(const struct drm_framebuffer *fb);
bool eadisp_fbdev_has_console(const struct drm_framebuffer *fb);

#endif
