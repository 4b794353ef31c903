// SPDX-License-Identifier: GPL-2.0
/* Seeded random frames through the painter into the simulator, on every model */

#include "lib/doodle.h"
#include "lib/ktap.h"
#include "lib/rig.h"
#include "paint/encoder.h"

/*
 * Calls @trial with a painter for each model and seed. Most panels have an odd
 * size. SEEDS in the environment asks for a longer run.
 */
static void on_all_panels(unsigned int seeds, void (*trial)(struct rig *rig))
{
	const char *more = getenv("SEEDS");

	if (more)
		seeds = strtoul(more, NULL, 0);
	for (const struct rig_model *model = rig_models; model->name; model++) {
		for (unsigned int seed = 0; seed < seeds; seed++) {
			unsigned int width = 0, height = 0;
			struct rig *rig;

			doodle_seed(seed);
			if (seed % 4 || model->ops->bpp == 16) {
				width = 1 + doodle_below(seed % 8 == 1 ? 255 : 130);
				height = 1 + doodle_below(seed % 8 == 2 ? 130 : 70);
			}
			/* No fill could reach such a last line, and no module has one. */
			width += width > 1 && width == model->ops->encoder->taboo + 1U;
			height += height > 1 && height == model->ops->encoder->taboo + 1U;
			rig = rig_new(model, width, height);
			ktap_context("%s, %ux%u, seed %u", model->name, rig->frame.width,
				     rig->frame.height, seed);
			rig_start(rig);
			trial(rig);
			rig_free(rig);
		}
	}
}

static void edit(struct rig *rig)
{
	for (unsigned int n = 1 + doodle_below(3); n; n--)
		doodle_edit(&rig->frame);
}

static void play_and_count(struct rig *rig)
{
	unsigned long whole = rig_plain_bytes(rig, rig->frame.width, rig->frame.height);

	/*
	 * An unframed module could not be sent that: some bytes have to be drawn another
	 * way. A colour panel may get a rough pass first.
	 */
	if (rig->config.ops->encoder->taboo || (rig->frame.bpp == 16 && whole > RIG_HALF_SECOND))
		whole += whole / 4;

	rig_show(rig);
	for (int i = 0; i < 25; i++) {
		edit(rig);
		CHECK_LE(rig_show(rig), whole);
		CHECK(rig_is_exact(rig, NULL));
	}
	CHECK_EQ(rig_show(rig), 0);
}

static void every_frame_is_exact_and_no_dearer_than_sending_it_whole(void)
{
	on_all_panels(40, play_and_count);
}

/* On a slow link, even these small panels get a rough pass for most changes. */
static void start_at_any_speed(struct rig *rig)
{
	rig_start(rig);
	eadisp_painter_set_speed(rig->painter, RIG_BYTES_PER_SECOND >> doodle_below(8));
}

static void play_with_some_steps(struct rig *rig)
{
	rig->config.steps &= doodle_below(1 << EADISP_STEP_COUNT);
	start_at_any_speed(rig);
	for (int i = 0; i < 8; i++) {
		edit(rig);
		rig_show(rig);
		CHECK(rig_is_exact(rig, NULL));
	}
}

static void frames_are_exact_whichever_steps_were_dropped(void)
{
	on_all_panels(24, play_with_some_steps);
}

static void play_with_short_packets(struct rig *rig)
{
	unsigned int least = rig->frame.bpp == 1 ? 32 : 64;

	rig->config.max_payload = least - 1;
	CHECK(least == 32 || !eadisp_painter_size(&rig->config));
	rig->config.max_payload = least + doodle_below(3) * doodle_below(8);
	if (doodle_below(2))
		rig->config.skip_steps = doodle_below(1 << EADISP_STEP_COUNT);
	start_at_any_speed(rig);
	for (int i = 0; i < 8; i++) {
		edit(rig);
		rig_show(rig);
		CHECK(rig_is_exact(rig, NULL));
	}
}

static void frames_are_exact_in_the_shortest_packets(void)
{
	on_all_panels(12, play_with_short_packets);
}

static void play_with_losses(struct rig *rig)
{
	start_at_any_speed(rig);
	for (int i = 0; i < 20; i++) {
		edit(rig);
		eadisp_painter_set_frame(rig->painter, &rig->frame);
		for (unsigned int n = doodle_below(6); n && rig_next(rig); n--) {
			unsigned int fate = doodle_below(6);

			if (fate != 0)
				rig_send(rig);
			if (fate <= 1)
				eadisp_painter_lost(rig->painter);
			else
				eadisp_painter_acked(rig->painter);
		}
		if (i % 4 == 3) {
			while (rig_step(rig))
				;
			CHECK(rig_is_exact(rig, NULL));
		}
	}
}

static void the_last_frame_is_exact_after_lost_packets_and_interruptions(void)
{
	on_all_panels(24, play_with_losses);
}

static void play_spellings(struct rig *rig)
{
	if (!doodle_below(4))
		rig->config.steps &= doodle_below(1 << EADISP_STEP_COUNT);
	start_at_any_speed(rig);
	for (unsigned int i = 0; i < DOODLE_SPELLINGS; i++) {
		struct eadisp_picture *pic = &rig->frame;

		doodle_spell(pic, doodle_below(2) ? doodle_all(pic) : doodle_area(pic), i);
		rig_show(rig);
		CHECK(rig_is_exact(rig, NULL));
	}
}

/* The rig refuses every packet that is not safe. */
static void pictures_that_spell_commands_are_drawn_without_spelling_them(void)
{
	on_all_panels(8, play_spellings);
}

static void show_broken_line(struct rig *rig, struct eadisp_rect line)
{
	doodle_fill(&rig->frame, doodle_all(&rig->frame), 0);
	rig_show(rig);
	doodle_fill(&rig->frame, line, 1);
	eadisp_picture_put(&rig->frame, line.x + line.w / 2, line.y + line.h / 2, 0);
	rig_show(rig);
	CHECK(rig_is_exact(rig, NULL));
}

/* The cheapest plan fills the line and mends the gap, but that fill cannot be spelled. */
static void a_line_with_a_gap_is_drawn_at_a_forbidden_coordinate(void)
{
	for (const struct rig_model *model = rig_models; model->name; model++) {
		unsigned int taboo = model->ops->encoder->taboo;
		struct rig *rig;

		if (!taboo)
			continue;
		rig = rig_new(model, 0, 0);
		rig_start(rig);
		for (unsigned int length = 3; length <= model->width; length++) {
			ktap_context("%s, %u pixels", model->name, length);
			if (length <= model->height)
				show_broken_line(rig, eadisp_rect(taboo, 0, 1, length));
			if (taboo < model->height)
				show_broken_line(rig, eadisp_rect(0, taboo, length, 1));
		}
		rig_free(rig);
	}
}

KTAP_MAIN(KTAP_CASE(every_frame_is_exact_and_no_dearer_than_sending_it_whole),
	  KTAP_CASE(frames_are_exact_whichever_steps_were_dropped),
	  KTAP_CASE(frames_are_exact_in_the_shortest_packets),
	  KTAP_CASE(the_last_frame_is_exact_after_lost_packets_and_interruptions),
	  KTAP_CASE(a_line_with_a_gap_is_drawn_at_a_forbidden_coordinate),
	  KTAP_CASE(pictures_that_spell_commands_are_drawn_without_spelling_them))
