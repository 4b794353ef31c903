/* SPDX-License-Identifier: GPL-2.0 */
/* The one output of a DRM card, with two dumb buffers. Every error ends the program. */
#ifndef KMS_H
#define KMS_H

#include <drm.h>
#include <drm_mode.h>

#include "image.h"

struct kms {
	int fd;
	uint32_t crtc, connector;
	struct drm_mode_modeinfo mode;
	unsigned int bpp, pitch;
	struct {
		uint32_t id;
		void *map;
	} buffer[2];
	unsigned int front;
	bool lit;
};

void kms_open(struct kms *kms, const char *card, unsigned int bpp);

/* Replaces both buffers by those of another card, before the first is shown. */
void kms_borrow_buffers(struct kms *kms, const char *card);

/* Both show the front buffer as it is. */
void kms_set_crtc(struct kms *kms);
struct drm_event_vblank kms_page_flip(struct kms *kms);

/* Both set the mode for their first picture. */
void kms_flip(struct kms *kms, const struct image *image);
void kms_dirty(struct kms *kms, const struct image *image, struct drm_clip_rect damage);

#endif
