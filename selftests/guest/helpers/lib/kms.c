// SPDX-License-Identifier: GPL-2.0
#include <drm_fourcc.h>
#include <err.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"

/* Rows longer than the picture catch a driver that ignores the pitch. */
#define SPARE_PIXELS 64

#define call(kms, name, argument) checked_ioctl(kms, DRM_IOCTL_MODE_##name, argument, #name)

static void checked_ioctl(struct kms *kms, unsigned long request, void *argument, const char *name)
{
	if (ioctl(kms->fd, request, argument))
		err(1, "%s", name);
}

/* Returns the handle by which @kms knows a buffer of @owner. */
static uint32_t import(struct kms *kms, struct kms *owner, uint32_t handle)
{
	struct drm_prime_handle prime = { .handle = handle };

	checked_ioctl(owner, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime, "export");
	checked_ioctl(kms, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime, "import");
	close(prime.fd);
	return prime.handle;
}

static void add_buffer(struct kms *kms, struct kms *owner, unsigned int index)
{
	struct drm_mode_create_dumb dumb = {
		.width = kms->mode.hdisplay + SPARE_PIXELS,
		.height = kms->mode.vdisplay,
		.bpp = kms->bpp,
	};
	struct drm_mode_fb_cmd2 fb = { .width = kms->mode.hdisplay, .height = kms->mode.vdisplay };
	struct drm_mode_map_dumb map = {};

	if (kms->bpp == 1)
		fb.pixel_format = fourcc_code('R', '1', ' ', ' ');
	else
		fb.pixel_format = kms->bpp == 16 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888;

	call(owner, CREATE_DUMB, &dumb);
	fb.handles[0] = owner == kms ? dumb.handle : import(kms, owner, dumb.handle);
	fb.pitches[0] = dumb.pitch;
	call(kms, ADDFB2, &fb);
	map.handle = dumb.handle;
	call(owner, MAP_DUMB, &map);

	kms->pitch = dumb.pitch;
	kms->buffer[index].id = fb.fb_id;
	kms->buffer[index].map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED,
				      owner->fd, map.offset);
	if (kms->buffer[index].map == MAP_FAILED)
		err(1, "mmap");
}

void kms_open(struct kms *kms, const char *card, unsigned int bpp)
{
	struct drm_mode_card_res resources = {
		.count_crtcs = 1,
		.crtc_id_ptr = (uintptr_t)&kms->crtc,
		.count_connectors = 1,
		.connector_id_ptr = (uintptr_t)&kms->connector,
	};
	struct drm_mode_get_connector probe = {}, connector = {
		.count_modes = 1,
		.modes_ptr = (uintptr_t)&kms->mode,
	};

	*kms = (struct kms){ .fd = open(card, O_RDWR), .bpp = bpp };
	if (kms->fd < 0)
		err(1, "%s", card);
	call(kms, GETRESOURCES, &resources);
	probe.connector_id = kms->connector;
	call(kms, GETCONNECTOR, &probe);
	connector.connector_id = kms->connector;
	call(kms, GETCONNECTOR, &connector);
	if (connector.count_modes != 1)
		errx(1, "%s has %u modes, not one", card, connector.count_modes);
	add_buffer(kms, kms, 0);
	add_buffer(kms, kms, 1);
}

void kms_borrow_buffers(struct kms *kms, const char *card)
{
	struct kms owner = { .fd = open(card, O_RDWR) };

	if (owner.fd < 0)
		err(1, "%s", card);
	add_buffer(kms, &owner, 0);
	add_buffer(kms, &owner, 1);
	close(owner.fd);
}

void kms_set_crtc(struct kms *kms)
{
	struct drm_mode_crtc crtc = {
		.crtc_id = kms->crtc,
		.fb_id = kms->buffer[kms->front].id,
		.count_connectors = 1,
		.set_connectors_ptr = (uintptr_t)&kms->connector,
		.mode_valid = 1,
		.mode = kms->mode,
	};

	call(kms, SETCRTC, &crtc);
	kms->lit = true;
}

struct drm_event_vblank kms_page_flip(struct kms *kms)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = kms->crtc,
		.fb_id = kms->buffer[kms->front].id,
		.flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	struct drm_event_vblank event;

	call(kms, PAGE_FLIP, &flip);
	if (read(kms->fd, &event, sizeof(event)) != sizeof(event) ||
	    event.base.type != DRM_EVENT_FLIP_COMPLETE)
		errx(1, "no event followed the page flip");
	return event;
}

/* Fills the front buffer. Returns true if that set the mode, which shows it too. */
static bool fill_front(struct kms *kms, const struct image *image)
{
	image_pack(image, kms->buffer[kms->front].map, kms->bpp, kms->pitch);
	if (kms->lit)
		return false;
	kms_set_crtc(kms);
	return true;
}

void kms_flip(struct kms *kms, const struct image *image)
{
	kms->front = !kms->front;
	if (!fill_front(kms, image))
		kms_page_flip(kms);
}

void kms_dirty(struct kms *kms, const struct image *image, struct drm_clip_rect damage)
{
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = kms->buffer[kms->front].id,
		.num_clips = 1,
		.clips_ptr = (uintptr_t)&damage,
	};

	if (!fill_front(kms, image) && damage.x1 < damage.x2)
		call(kms, DIRTYFB, &dirty);
}
