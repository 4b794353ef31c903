// SPDX-License-Identifier: GPL-2.0
/* What common changes cost, wherever they happen and whatever is around them */

#include "lib/doodle.h"
#include "lib/ktap.h"
#include "lib/rig.h"
#include "paint/encoder.h"

#define SEEDS		40

typedef bool trial_fn(struct rig *rig, const struct eadisp_encoder *enc);

/*
 * Run @trial on a panel full of text, for each model that has @step. The search
 * is a heuristic, so it may miss in one case of twenty.
 */
static void nearly_always(enum eadisp_step step, trial_fn *trial)
{
	for (const struct rig_model *model = rig_models; model->name; model++) {
		unsigned int misses = 0;

		for (unsigned int seed = 0; model->ops->steps & BIT(step) && seed < SEEDS; seed++) {
			struct rig *rig = rig_new(model, min(model->width, 160U),
						  min(model->height, 96U));

			ktap_context("%s, seed %u", model->name, seed);
			doodle_seed(seed);
			rig_start(rig);
			doodle_text(&rig->frame, doodle_all(&rig->frame), seed % 3 ? 8 : 16, 1, 0);
			rig_show(rig);
			misses += !trial(rig, model->ops->encoder);
			CHECK(rig_is_exact(rig, NULL));
			rig_free(rig);
		}
		CHECK_LE(misses, SEEDS / 20);
	}
}

/* An area that is not small, and has no corner that its module must not be sent */
static struct eadisp_rect window(const struct rig *rig)
{
	for (;;) {
		struct eadisp_rect r = doodle_area(&rig->frame);
		unsigned int taboo = rig->config.ops->encoder->taboo ?: UINT_MAX;

		if (r.w >= 48 && r.h >= 28 && r.x != taboo && r.y != taboo &&
		    eadisp_right(&r) - 1 != taboo && eadisp_bottom(&r) - 1 != taboo)
			return r;
	}
}

static bool scroll_by(struct rig *rig, const struct eadisp_encoder *enc, int dx, int dy)
{
	struct eadisp_rect r = window(rig), gap = r;

	doodle_scroll(&rig->frame, r, dx, dy);
	gap.w = abs(dx) ?: r.w;
	gap.h = abs(dy) ?: r.h;
	gap.x += dx < 0 ? r.w + dx : 0;
	gap.y += dy < 0 ? r.h + dy : 0;
	doodle_fill(&rig->frame, gap, 0);

	return rig_show(rig) <= enc->copy_cost + 2UL * enc->fill_cost + rig->config.packet_overhead;
}

static int shift(void)
{
	int by = 1 + doodle_below(12);

	return doodle_below(2) ? by : -by;
}

static bool scroll_vertically(struct rig *rig, const struct eadisp_encoder *enc)
{
	return scroll_by(rig, enc, 0, shift());
}

static void scrolling_a_window_up_or_down_costs_a_copy_and_the_gap(void)
{
	nearly_always(EADISP_STEP_COPY, scroll_vertically);
}

static bool scroll_sideways(struct rig *rig, const struct eadisp_encoder *enc)
{
	return scroll_by(rig, enc, shift(), 0);
}

static void scrolling_a_window_sideways_costs_a_copy_and_the_gap(void)
{
	nearly_always(EADISP_STEP_COPY, scroll_sideways);
}

static bool scroll_in_slices(struct rig *rig, const struct eadisp_encoder *enc)
{
	int by = doodle_below(2) ? 8 : -8;

	rig->config.steps &= ~(BIT(EADISP_STEP_COPY_BACK) | BIT(EADISP_STEP_COPY_FORWARD));
	rig_start(rig);
	doodle_noise(&rig->frame, doodle_all(&rig->frame), 0);
	rig_show(rig);

	if (doodle_below(2))
		doodle_scroll(&rig->frame, doodle_all(&rig->frame), by, 0);
	else
		doodle_scroll(&rig->frame, doodle_all(&rig->frame), 0, by);
	return rig_show(rig) <= max(rig->frame.width, rig->frame.height) / 8 * (enc->copy_cost + 2);
}

static void a_module_that_cannot_overlap_copies_scrolls_in_slices(void)
{
	nearly_always(EADISP_STEP_COPY, scroll_in_slices);
}

static bool highlight(struct rig *rig, const struct eadisp_encoder *enc)
{
	doodle_invert(&rig->frame, window(rig));
	return rig_show(rig) <= enc->invert_cost + rig->config.packet_overhead;
}

static void a_highlight_costs_one_inversion(void)
{
	nearly_always(EADISP_STEP_INVERT, highlight);
}

static bool pop_up(struct rig *rig, const struct eadisp_encoder *enc)
{
	struct eadisp_rect r = window(rig), label = eadisp_rect(r.x + 12, r.y + 10, 16, 8);

	doodle_fill(&rig->frame, r, 1);
	doodle_fill(&rig->frame, eadisp_rect(r.x + 1, r.y + 1, r.w - 2, r.h - 2), 0);
	doodle_text(&rig->frame, label, 8, 1, 0);

	/* Twice the label, since the unframed modules must have some bytes drawn apart. */
	return rig_show(rig) <= 2 * (enc->fill_cost + enc->ink_cost + enc->image_cost + 16UL);
}

static void a_dialog_costs_two_fills_and_its_label(void)
{
	nearly_always(EADISP_STEP_FILL, pop_up);
}

static bool two_dots(struct rig *rig, const struct eadisp_encoder *enc)
{
	doodle_invert(&rig->frame, eadisp_rect(doodle_below(9), doodle_below(9), 1, 1));
	doodle_invert(&rig->frame, eadisp_rect(rig->frame.width - 1, rig->frame.height - 1, 1, 1));
	return rig_show(rig) <= 2U * enc->invert_cost + rig->config.packet_overhead;
}

static void changes_far_apart_are_sent_apart(void)
{
	nearly_always(EADISP_STEP_INVERT, two_dots);
}

KTAP_MAIN(KTAP_CASE(scrolling_a_window_up_or_down_costs_a_copy_and_the_gap),
	  KTAP_CASE(scrolling_a_window_sideways_costs_a_copy_and_the_gap),
	  KTAP_CASE(a_module_that_cannot_overlap_copies_scrolls_in_slices),
	  KTAP_CASE(a_highlight_costs_one_inversion),
	  KTAP_CASE(a_dialog_costs_two_fills_and_its_label),
	  KTAP_CASE(changes_far_apart_are_sent_apart))
