/* SPDX-License-Identifier: GPL-2.0 */
/* From a framebuffer to the panel's own pixels */
#ifndef EADISP_FUNCTION_DRM_BLIT_H
#define EADISP_FUNCTION_DRM_BLIT_H

struct drm_framebuffer;
struct drm_rect;
struct eadisp_greys;
struct eadisp_picture;

/**
 * struct eadisp_blit_target - a panel's picture, while it is locked
 * @picture: the whole panel
 * @greys: of a monochrome panel, or else NULL
 * @rotation: in degrees counter-clockwise
 */
struct eadisp_blit_target {
	struct eadisp_picture *picture;
	struct eadisp_greys *greys;
	unsigned int rotation;
};

void eadisp_blit(const struct eadisp_blit_target *to, const struct drm_framebuffer *fb,
		 const void *pixels, const struct drm_rect *view, const struct drm_rect *clip);
void eadisp_blit_black(const struct eadisp_blit_target *to);

#endif
