// SPDX-License-Identifier: GPL-2.0
/* What the panel shows when frames come faster than the link, or the link fails */

#include "lib/doodle.h"
#include "lib/ktap.h"
#include "lib/rig.h"
#include "paint/plane.h"

/* Calls @trial for each model, with a panel that shows a frame of zeros. */
static void on_all_models(void (*trial)(struct rig *rig))
{
	for (const struct rig_model *model = rig_models; model->name; model++) {
		struct rig *rig = rig_new(model, 128, 64);

		ktap_context("%s", model->name);
		doodle_seed(1);
		/* A repaint must be long enough to be interrupted. */
		rig->config.max_payload = min(model->max_payload, 128U);
		rig_start(rig);
		rig_show(rig);
		trial(rig);
		rig_free(rig);
	}
}

static void new_noise(struct rig *rig)
{
	doodle_noise(&rig->frame, doodle_all(&rig->frame), 0);
	eadisp_painter_set_frame(rig->painter, &rig->frame);
}

static void finish(struct rig *rig)
{
	while (rig_step(rig))
		;
	CHECK(rig_is_exact(rig, NULL));
}

static void overtake(struct rig *rig)
{
	struct eadisp_rect corner = { 120, 60, 8, 4 };

	new_noise(rig);
	CHECK(rig_step(rig));
	for (int i = 0; i < 3; i++) {
		doodle_fill(&rig->frame, corner, i % 2);
		eadisp_painter_set_frame(rig->painter, &rig->frame);
		CHECK(rig_step(rig));
		CHECK(rig_is_exact(rig, &corner));
		CHECK(!rig_is_exact(rig, NULL));
		CHECK(rig_step(rig));
	}
	finish(rig);
}

static void a_small_change_overtakes_a_long_repaint(void)
{
	on_all_models(overtake);
}

static void replace(struct rig *rig)
{
	new_noise(rig);
	CHECK(rig_step(rig));
	doodle_fill(&rig->frame, doodle_all(&rig->frame), 1);
	eadisp_painter_set_frame(rig->painter, &rig->frame);
	CHECK(rig_step(rig));
	CHECK(rig_is_exact(rig, NULL));
}

static void a_new_frame_replaces_one_that_is_half_sent(void)
{
	on_all_models(replace);
}

/* The bottom rows are painted last. @busy changes at every packet. */
static void stream(struct rig *rig, struct eadisp_rect busy)
{
	struct eadisp_rect quiet = { 0, 56, 128, 8 };
	unsigned long start = rig->exchanges, packets;

	new_noise(rig);
	finish(rig);
	packets = rig->exchanges - start;

	for (int round = 0; round < 3; round++) {
		start = rig->exchanges;
		new_noise(rig);
		while (!rig_is_exact(rig, &quiet)) {
			CHECK_LE(rig->exchanges - start, 5 * packets);
			CHECK(rig_step(rig));
			doodle_noise(&rig->frame, busy, 0);
			eadisp_painter_set_frame(rig->painter, &rig->frame);
		}
	}
	finish(rig);
}

static void streams(struct rig *rig)
{
	stream(rig, eadisp_rect(0, 0, 128, 56));
	stream(rig, eadisp_rect(0, 0, 100, 8));
	stream(rig, eadisp_rect(0, 0, 8, 8));
}

static void stream_of_fills(struct rig *rig)
{
	rig->config.steps = 0;
	rig_start(rig);
	if (rig->frame.bpp == 1)
		stream(rig, eadisp_rect(0, 0, 128, 16));
}

static void a_stream_of_frames_starves_no_part_of_the_screen(void)
{
	on_all_models(streams);
	on_all_models(stream_of_fills);
}

static void scribble(struct rig *rig)
{
	static uint16_t pixels[128 * 64];

	for (size_t i = 0; i < ARRAY_SIZE(pixels); i++)
		pixels[i] = i % 3 ? SIM_LIT : SIM_DARK;
	sim_load_graphics(rig->sim, pixels);
}

static void restart(struct rig *rig)
{
	doodle_text(&rig->frame, doodle_all(&rig->frame), 8, 1, 0);
	rig_show(rig);

	sim_restart(rig->sim);
	rig_quieten(rig);
	rig_set_odd_modes(rig);
	scribble(rig);
	eadisp_painter_forget(rig->painter);
	finish(rig);
}

static void the_picture_returns_whatever_another_user_left_behind(void)
{
	on_all_models(restart);
}

static void refresh(struct rig *rig)
{
	struct eadisp_rect top = { 0, 0, 128, 8 }, rest = { 0, 8, 999, 999 };

	new_noise(rig);
	finish(rig);
	scribble(rig);

	eadisp_painter_refresh(rig->painter, &top);
	while (rig_step(rig))
		;
	CHECK(rig_is_exact(rig, &top));
	CHECK(!rig_is_exact(rig, NULL));

	eadisp_painter_refresh(rig->painter, &rest);
	finish(rig);
}

static void a_refresh_heals_just_the_area_that_it_names(void)
{
	on_all_models(refresh);
}

KTAP_MAIN(KTAP_CASE(a_small_change_overtakes_a_long_repaint),
	  KTAP_CASE(a_new_frame_replaces_one_that_is_half_sent),
	  KTAP_CASE(a_stream_of_frames_starves_no_part_of_the_screen),
	  KTAP_CASE(the_picture_returns_whatever_another_user_left_behind),
	  KTAP_CASE(a_refresh_heals_just_the_area_that_it_names))
