// SPDX-License-Identifier: GPL-2.0
/* The panel as a DRM device. A commit takes a snapshot, and never waits for the wire. */

#include <linux/dma-mapping.h>
#include <linux/module.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_atomic_uapi.h>
#include <drm/drm_connector.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include <eadisp/compat.h>

#include "../core/screen.h"
#include "drm-blit.h"
#include "drm-fbdev.h"
#include "drm-greys.h"
#include "drm-vblank.h"
#include "function.h"

/**
 * struct eadisp_drm - one fixed pipeline
 * @drm: the device, which outlives the module while a program has it open
 * @ea: valid only between drm_dev_enter() and drm_dev_exit()
 * @mode: the panel's size after rotation
 * @plane: the only one
 * @crtc: likewise
 * @encoder: likewise
 * @connector: likewise
 */
struct eadisp_drm {
	struct drm_device drm;
	struct eadisp *ea;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc *crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
};

static struct eadisp_drm *to_eadisp_drm(struct drm_device *drm)
{
	return container_of(drm, struct eadisp_drm, drm);
}

static int eadisp_plane_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc = NULL;

	if (new->crtc)
		crtc = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

/* A program that draws and exits at once still gets its picture onto the panel. */
static void eadisp_plane_part(struct eadisp *ea, const struct drm_framebuffer *old,
			      const struct drm_framebuffer *new)
{
	if (old && !eadisp_fbdev_owns(old) && (!new || eadisp_fbdev_owns(new)))
		eadisp_screen_keep(ea);
}

static struct eadisp_blit_target eadisp_plane_begin(struct eadisp_drm *edrm)
{
	return (struct eadisp_blit_target){
		.picture = eadisp_screen_begin(edrm->ea),
		.greys = edrm->ea->greys,
		.rotation = edrm->ea->rotation,
	};
}

static void eadisp_plane_commit(struct eadisp_drm *edrm, bool console)
{
	if (edrm->ea->greys)
		eadisp_greys_set_console(edrm->ea->greys, console);
	eadisp_screen_commit(edrm->ea, console);
}

static void eadisp_plane_clear(struct eadisp_drm *edrm)
{
	struct eadisp_blit_target to = eadisp_plane_begin(edrm);

	eadisp_blit_black(&to);
	eadisp_plane_commit(edrm, false);
}

static void eadisp_plane_draw(struct eadisp_drm *edrm, struct drm_plane_state *old,
			      struct drm_plane_state *new)
{
	struct drm_shadow_plane_state *shadow = to_drm_shadow_plane_state(new);
	struct drm_atomic_helper_damage_iter iter;
	struct eadisp_blit_target to;
	struct drm_rect view, clip;

	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE))
		return;

	drm_rect_init(&view, new->src.x1 >> 16, new->src.y1 >> 16, drm_rect_width(&new->dst),
		      drm_rect_height(&new->dst));

	to = eadisp_plane_begin(edrm);
	if (old->fb != new->fb) {
		/* Damage is relative to the buffer before, which we may never have seen. */
		eadisp_blit(&to, new->fb, shadow->data[0].vaddr, &view, &view);
	} else {
		drm_atomic_helper_damage_iter_init(&iter, old, new);
		drm_atomic_for_each_plane_damage(&iter, &clip) {
			if (drm_rect_intersect(&clip, &view))
				eadisp_blit(&to, new->fb, shadow->data[0].vaddr, &view, &clip);
		}
	}
	eadisp_plane_commit(edrm, eadisp_fbdev_has_console(new->fb));

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

/* Without an atomic_disable callback, this one also sees the plane go. */
static void eadisp_plane_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct eadisp_drm *edrm = to_eadisp_drm(plane->dev);
	int idx;

	if (!drm_dev_enter(plane->dev, &idx))
		return;

	eadisp_plane_part(edrm->ea, old->fb, new->fb);
	if (new->visible)
		eadisp_plane_draw(edrm, old, new);
	else
		eadisp_plane_clear(edrm);

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs eadisp_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = eadisp_plane_check,
	.atomic_update = eadisp_plane_update,
};

static const struct drm_plane_funcs eadisp_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status eadisp_crtc_mode_valid(struct drm_crtc *crtc,
						   const struct drm_display_mode *mode)
{
	/* Frame packing has the right size, and a plane of twice the height. */
	if (mode->flags & DRM_MODE_FLAG_3D_MASK)
		return MODE_NO_STEREO;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_eadisp_drm(crtc->dev)->mode);
}

static void eadisp_crtc_switch(struct drm_crtc *crtc, bool on)
{
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	eadisp_screen_enable(to_eadisp_drm(crtc->dev)->ea, on);
	drm_dev_exit(idx);
}

static void eadisp_crtc_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	eadisp_crtc_switch(crtc, true);
	drm_crtc_vblank_on(crtc);
}

static void eadisp_crtc_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_off(crtc);
	eadisp_crtc_switch(crtc, false);
}

static const struct drm_crtc_helper_funcs eadisp_crtc_helper_funcs = {
	.mode_valid = eadisp_crtc_mode_valid,
	.atomic_enable = eadisp_crtc_enable,
	.atomic_disable = eadisp_crtc_disable,
};

static const struct drm_encoder_funcs eadisp_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int eadisp_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_eadisp_drm(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs eadisp_connector_helper_funcs = {
	.get_modes = eadisp_connector_get_modes,
};

static const struct drm_connector_funcs eadisp_connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* A program's own timings are welcome, but it gets the panel's for a rate out of range. */
static int eadisp_limit_refresh(struct eadisp_drm *edrm, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc = drm_atomic_get_new_crtc_state(state, edrm->crtc);

	if (!crtc || !crtc->enable || eadisp_vblank_can_pace(&crtc->mode) ||
	    eadisp_crtc_mode_valid(edrm->crtc, &crtc->mode) != MODE_OK)
		return 0;

	return drm_atomic_set_mode_for_crtc(crtc, &edrm->mode);
}

static bool eadisp_is_flip(struct eadisp_drm *edrm, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, &edrm->plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, &edrm->plane);

	return new && new->fb && new->fb != old->fb && !eadisp_fbdev_owns(new->fb);
}

/*
 * A commit ends at the next refresh if a program has asked for an event, or has
 * brought another buffer. Mere damage, and with it the console, ends at once.
 */
static int eadisp_atomic_check(struct drm_device *drm, struct drm_atomic_commit *state)
{
	struct eadisp_drm *edrm = to_eadisp_drm(drm);
	struct drm_crtc_state *crtc;
	int ret;

	ret = eadisp_limit_refresh(edrm, state) ?: drm_atomic_helper_check(drm, state);
	if (ret)
		return ret;

	crtc = drm_atomic_get_new_crtc_state(state, edrm->crtc);
	if (crtc)
		crtc->no_vblank = !crtc->event && !eadisp_is_flip(edrm, state);

	return 0;
}

static const struct drm_mode_config_funcs eadisp_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = eadisp_atomic_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* The helpers' own would wait for a refresh after every commit. */
static void eadisp_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct eadisp_drm *edrm = to_eadisp_drm(drm);
	struct drm_crtc_state *crtc = drm_atomic_get_new_crtc_state(state, edrm->crtc);

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	drm_atomic_helper_fake_vblank(state);
	if (crtc && crtc->event) {
		eadisp_vblank_arm_event(crtc->crtc, crtc->event);
		crtc->event = NULL;
	}

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs eadisp_mode_config_helper_funcs = {
	.atomic_commit_tail = eadisp_commit_tail,
};

DEFINE_DRM_GEM_FOPS(eadisp_drm_fops);

static const struct drm_driver eadisp_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &eadisp_drm_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
	EADISP_DRM_DRIVER_OPS,
	.name = "eadisp",
	.desc = "DISPLAY VISIONS intelligent display",
	.major = 1,
};

static const u32 eadisp_formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R1,
};

static int eadisp_drm_init_pipeline(struct eadisp_drm *edrm)
{
	int type = edrm->ea->bus->type == EADISP_BUS_USB ? DRM_MODE_CONNECTOR_USB :
							   DRM_MODE_CONNECTOR_SPI;
	struct drm_device *drm = &edrm->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &edrm->plane, 0, &eadisp_plane_funcs, eadisp_formats,
				       ARRAY_SIZE(eadisp_formats), NULL, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&edrm->plane, &eadisp_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&edrm->plane);

	edrm->crtc = eadisp_vblank_create_crtc(drm, &edrm->plane);
	if (IS_ERR(edrm->crtc))
		return PTR_ERR(edrm->crtc);
	drm_crtc_helper_add(edrm->crtc, &eadisp_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &edrm->encoder, &eadisp_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	edrm->encoder.possible_crtcs = drm_crtc_mask(edrm->crtc);

	ret = drm_connector_init(drm, &edrm->connector, &eadisp_connector_funcs, type);
	if (ret)
		return ret;
	drm_connector_helper_add(&edrm->connector, &eadisp_connector_helper_funcs);

	return drm_connector_attach_encoder(&edrm->connector, &edrm->encoder);
}

static void eadisp_drm_remove(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

int eadisp_drm_probe(struct eadisp *ea)
{
	unsigned int width = ea->width, width_mm = ea->model->width_mm;
	unsigned int height = ea->height, height_mm = ea->model->height_mm;
	struct eadisp_drm *edrm;
	struct drm_device *drm;
	int ret;

	edrm = devm_drm_dev_alloc(ea->dev, &eadisp_drm_driver, struct eadisp_drm, drm);
	if (IS_ERR(edrm))
		return PTR_ERR(edrm);

	if (eadisp_is_sideways(ea)) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	drm = &edrm->drm;
	edrm->ea = ea;
	edrm->mode = (struct drm_display_mode){
		DRM_MODE_INIT(EADISP_REFRESH_HZ, width, height, width_mm, height_mm)
	};
	drm_mode_set_name(&edrm->mode);
	drm_mode_set_crtcinfo(&edrm->mode, 0);

	ret = devm_eadisp_greys_probe(ea) ?: drmm_mode_config_init(drm);
	if (ret)
		return ret;

	/* A buffer may be larger than the panel: fbdev pans in it to flip pages. */
	drm->mode_config.min_width = width;
	drm->mode_config.min_height = height;
	drm->mode_config.max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	drm->mode_config.max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	drm->mode_config.preferred_depth = 24;
	drm->mode_config.funcs = &eadisp_mode_config_funcs;
	drm->mode_config.helper_private = &eadisp_mode_config_helper_funcs;

	ret = eadisp_drm_init_pipeline(edrm);
	if (ret)
		return ret;
	drm_mode_config_reset(drm);
	eadisp_drm_allow_imports(drm);

	ret = drm_dev_register(drm, 0);
	if (ret)
		return ret;

	return devm_add_action_or_reset(ea->dev, eadisp_drm_remove, drm) ?:
	       eadisp_fbdev_setup(drm, ea->greys);
}
