/* SPDX-License-Identifier: GPL-2.0 */
/* From a framebuffer to the panel's own pixels */
#ifndef EADISP_FUNCTION_DRM_BLIT_H
#define EADISP_FUNCTION_DRM_BLIT_H

struct drm_framebuffer;
struct drm_rect;
struct eadisp;
struct eadisp_picture;

void eadisp_blit(const struct eadisp *ea, struct eadisp_picture *to,
		 const struct drm_framebuffer *fb, const void *pixels, const struct drm_rect *view,
		 const struct drm_rect *clip);
void eadisp_blit_black(const struct eadisp *ea, struct eadisp_picture *to);

#endif
