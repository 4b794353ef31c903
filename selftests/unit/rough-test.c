// SPDX-License-Identifier: GPL-2.0
/* What a colour panel shows before a large change has become exact */

#include "../guest/helpers/lib/psnr.h"
#include "lib/doodle.h"
#include "lib/ktap.h"
#include "lib/rig.h"
#include "paint/plane.h"

#define WIDTH	320
#define HEIGHT	200

static struct rig *new_rig(void)
{
	struct rig *rig = rig_new(rig_find_model("ediptft43-a"), WIDTH, HEIGHT);

	doodle_seed(1);
	rig_start(rig);
	rig_show(rig);
	return rig;
}

/* Like a photograph: smooth waves with a grain. It moves to the left as @shift grows. */
static void waves(struct rig *rig, struct eadisp_rect r, unsigned int shift)
{
	for (unsigned int y = r.y; y < eadisp_bottom(&r); y++) {
		for (unsigned int x = r.x; x < eadisp_right(&r); x++) {
			unsigned int u = x + shift, grain = (u * 7919 + y) * (u + y * 104729) >> 9;
			unsigned int red = 15 + 13 * sin(u / 19.0 + y / 41.0) + grain % 3;
			unsigned int green = 30 + 27 * sin(y / 17.0 - u / 53.0) + grain / 3 % 5;
			unsigned int blue = 15 + 13 * sin(u / 29.0) + grain / 15 % 3;

			eadisp_picture_put(&rig->frame, x, y, red << 11 | green << 5 | blue);
		}
	}
	eadisp_painter_set_frame(rig->painter, &rig->frame);
}

static void photograph(struct rig *rig, unsigned int shift)
{
	waves(rig, doodle_all(&rig->frame), shift);
}

/* Send at most so many wire @bytes more than one packet. Returns the PSNR then. */
static int run_for(struct rig *rig, unsigned long bytes)
{
	for (bytes += rig->bytes; rig->bytes < bytes && rig_step(rig);)
		;
	return psnr(mean_squared_error(sim_picture(rig->sim, 0), rig->frame.data, WIDTH * HEIGHT));
}

static void finish(struct rig *rig)
{
	rig_show(rig);
	CHECK(rig_is_exact(rig, NULL));
	rig_free(rig);
}

/* The bytes of the frame in @rig, which is freed, and in @exact those without a rough pass */
static unsigned long cost(struct rig *rig, unsigned long *exact)
{
	struct rig *plain = new_rig();
	unsigned long bytes = rig_show(rig);

	eadisp_painter_set_speed(plain->painter, 0);
	memcpy(plain->frame.data, rig->frame.data, 2 * WIDTH * HEIGHT);
	*exact = rig_show(plain);
	finish(plain);
	finish(rig);
	return bytes;
}

static void a_photograph_is_there_in_half_a_second_and_exact_little_later(void)
{
	struct rig *rig = new_rig();
	unsigned long bytes, exact;

	photograph(rig, 0);
	CHECK_LE(23, run_for(rig, RIG_HALF_SECOND - 259));
	finish(rig);

	rig = new_rig();
	photograph(rig, 0);
	bytes = cost(rig, &exact);
	CHECK_LE(bytes, exact + exact / 8);
}

static void the_picture_never_gets_worse_on_its_way(void)
{
	struct rig *rig = new_rig();
	int before = 0, now;

	photograph(rig, 0);
	rig_show(rig);
	doodle_fill(&rig->frame, doodle_all(&rig->frame), 0xffff);
	doodle_text(&rig->frame, eadisp_rect(8, 8, 304, 80), 16, 0x001f, 0xffff);
	waves(rig, eadisp_rect(21, 101, 275, 90), 50);
	for (; before < PSNR_EXACT; before = now) {
		now = run_for(rig, 1);
		CHECK_LE(before, now);
	}
	finish(rig);
}

/* Whether every pixel is still black, or else exact, after each packet */
static bool is_never_rough(struct rig *rig)
{
	const u16 *want = rig->frame.data;
	bool rough = false;

	while (!rough && rig_step(rig)) {
		const u16 *seen = sim_picture(rig->sim, 0);

		for (unsigned int i = 0; i < WIDTH * HEIGHT; i++)
			rough |= seen[i] && seen[i] != want[i];
	}
	finish(rig);
	return !rough;
}

static bool goes_exact_at_once(unsigned int bytes_per_second, unsigned int side)
{
	struct rig *rig = new_rig();

	ktap_context("%u bytes a second, %u pixels a side", bytes_per_second, side);
	eadisp_painter_set_speed(rig->painter, bytes_per_second);
	waves(rig, eadisp_rect(16, 16, side, side), 0);
	return is_never_rough(rig);
}

static void what_the_link_can_send_in_half_a_second_goes_exact_at_once(void)
{
	CHECK(goes_exact_at_once(11520, 48));
	CHECK(!goes_exact_at_once(11520, 80));
	CHECK(goes_exact_at_once(25000, 80));
	CHECK(!goes_exact_at_once(960, 48));
}

static void the_rough_pass_can_be_switched_off_at_any_time(void)
{
	struct rig *rig = new_rig();

	CHECK(goes_exact_at_once(0, 160));

	photograph(rig, 0);
	run_for(rig, 1000);
	CHECK(sim_get(rig->sim, "images-zoomed") > 0);
	sim_clear(rig->sim);
	eadisp_painter_set_speed(rig->painter, 0);
	run_for(rig, 5000);
	photograph(rig, 100);
	rig_show(rig);
	CHECK_EQ(sim_get(rig->sim, "images-zoomed"), 0);
	finish(rig);
}

static void a_small_change_is_exact_at_once_on_a_rough_picture(void)
{
	struct eadisp_rect digit = { 200, 150, 8, 12 };
	struct rig *rig = new_rig();

	photograph(rig, 0);
	for (int i = 0; i < 12; i++) {
		run_for(rig, 1000);
		doodle_noise(&rig->frame, digit, 2);
		eadisp_painter_set_frame(rig->painter, &rig->frame);
		CHECK(rig_step(rig));
		CHECK(rig_is_exact(rig, &digit));
	}
	finish(rig);
}

static void a_rough_picture_slides_along_with_the_frame(void)
{
	struct rig *rig = new_rig();

	photograph(rig, 0);
	run_for(rig, RIG_HALF_SECOND);
	for (unsigned int shift = 8; shift < 200; shift += 8) {
		ktap_context("moved by %u", shift);
		photograph(rig, shift);
		CHECK_LE(21, run_for(rig, 300));
	}
	finish(rig);
}

/* Noise that is new at every packet could take the whole link for ever. */
static void starve(struct eadisp_rect faint, bool changes)
{
	struct rig *rig = new_rig();
	unsigned int packets;

	for (packets = 0; !packets || !rig_is_exact(rig, &faint); packets++) {
		CHECK_LE(packets, 400);
		if (changes || !packets)
			doodle_fill(&rig->frame, faint, 1 + packets % 2);
		doodle_noise(&rig->frame, eadisp_rect(0, 16, 64, 64), 0);
		eadisp_painter_set_frame(rig->painter, &rig->frame);
		CHECK(rig_step(rig));
	}
	finish(rig);
}

static void a_faint_change_gets_its_turn_beside_a_moving_picture(void)
{
	starve(eadisp_rect(300, 0, 3, 3), false);
	starve(eadisp_rect(300, 0, 3, 3), true);
}

/* Whether an image of one pixel takes just that */
static bool zoom_is_one(struct rig *rig)
{
	static const char dot[] = "\033UL\0\0\0\0G16\020\0\0\0\0\3\0\0\1\0\1\0"
				  "\1\0\1\0\036\0\0\0\377\377";
	static u16 before[WIDTH * HEIGHT];
	bool kept;

	memcpy(before, sim_picture(rig->sim, 0), sizeof(before));
	sim_run(rig->sim, dot, sizeof(dot) - 1);
	kept = !memcmp(before + 1, sim_picture(rig->sim, 0) + 1, sizeof(before) - 2);
	CHECK_EQ(*sim_picture(rig->sim, 0), 0xffff);
	sim_load_graphics(rig->sim, before);
	return kept;
}

static void no_packet_leaves_zoom_set_and_any_may_be_lost(void)
{
	struct rig *rig = new_rig();

	photograph(rig, 0);
	for (int i = 0; i < 60; i++) {
		CHECK(rig_next(rig));
		if (i % 6 != 2)
			rig_send(rig);
		if (i % 3 == 2)
			eadisp_painter_lost(rig->painter);
		else
			eadisp_painter_acked(rig->painter);
		CHECK(zoom_is_one(rig));
	}
	CHECK(sim_get(rig->sim, "images-zoomed") > 0);
	finish(rig);
}

static void without_zoom_none_is_sent(void)
{
	struct rig *rig = new_rig();

	rig->config.skip_steps = EADISP_STEP(ZOOM);
	CHECK_EQ(rig_prove(rig), rig->config.ops->steps & ~EADISP_STEP(ZOOM));
	rig_start(rig);
	photograph(rig, 0);
	CHECK_LE(18, run_for(rig, RIG_HALF_SECOND));
	rig_show(rig);
	CHECK_EQ(sim_get(rig->sim, "images-zoomed"), 0);
	finish(rig);
}

KTAP_MAIN(KTAP_CASE(a_photograph_is_there_in_half_a_second_and_exact_little_later),
	  KTAP_CASE(the_picture_never_gets_worse_on_its_way),
	  KTAP_CASE(what_the_link_can_send_in_half_a_second_goes_exact_at_once),
	  KTAP_CASE(the_rough_pass_can_be_switched_off_at_any_time),
	  KTAP_CASE(a_small_change_is_exact_at_once_on_a_rough_picture),
	  KTAP_CASE(a_rough_picture_slides_along_with_the_frame),
	  KTAP_CASE(a_faint_change_gets_its_turn_beside_a_moving_picture),
	  KTAP_CASE(no_packet_leaves_zoom_set_and_any_may_be_lost),
	  KTAP_CASE(without_zoom_none_is_sent))
