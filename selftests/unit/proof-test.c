// SPDX-License-Identifier: GPL-2.0
/* The proof at probe, and hardcopies, against modules that are odd or broken */

#include "lib/doodle.h"
#include "lib/ktap.h"
#include "lib/rig.h"

/* The first model from @model on that has a hardcopy, or NULL */
static const struct rig_model *readable(const struct rig_model *model)
{
	while (model->name && !model->ops->hardcopy_request)
		model++;
	return model->name ? model : NULL;
}

static struct rig *new_rig(const struct rig_model *model)
{
	ktap_context("%s", model->name);
	doodle_seed(1);
	return rig_new(model, 96, 48);
}

static void paint_some_frames(struct rig *rig, int frames)
{
	/* What a misread trial made the module complain of is no fault of the frames. */
	sim_clear(rig->sim);
	rig_start(rig);
	while (frames--) {
		doodle_edit(&rig->frame);
		rig_show(rig);
		CHECK(rig_is_exact(rig, NULL));
	}
}

static void a_sound_module_keeps_every_step(void)
{
	for (const struct rig_model *model = rig_models; model; model = readable(model + 1)) {
		struct rig *rig = new_rig(model);

		rig_set_odd_modes(rig);
		CHECK_EQ(rig_prove(rig), model->ops->steps);
		CHECK_EQ(sim_get(rig->sim, "violations"), 0);
		rig_free(rig);
	}
}

static void ignore(void *ctx, enum sim_log log, const char *line)
{
}

static void survive(const struct rig_model *model, const char *oddity)
{
	struct rig *rig = new_rig(model);

	ktap_context("%s, %s", model->name, oddity);
	sim_on_log(rig->sim, ignore, NULL);
	CHECK_EQ(sim_set(rig->sim, oddity, 1), 0);
	CHECK(rig_prove(rig) > 0);
	paint_some_frames(rig, 60);
	rig_free(rig);
}

static void survive_each(enum sim_kind kind)
{
	for (const struct rig_model *model = rig_models; model; model = readable(model + 1)) {
		struct sim *names = sim_new(model->name);
		const char *name;

		for (unsigned int i = 0; (name = sim_value_name(names, kind, i, NULL)); i++)
			survive(model, name);
		sim_free(names);
	}
}

static void the_picture_is_exact_whichever_step_misbehaves(void)
{
	survive_each(SIM_DEFECT);
}

static void the_picture_is_exact_however_the_datasheet_is_read(void)
{
	survive_each(SIM_SWITCH);
}

static u32 dropped_with(const char *model, const char *defect)
{
	struct rig *rig = new_rig(rig_find_model(model));
	u32 dropped;

	ktap_context("%s, %s", model, defect);
	sim_on_log(rig->sim, ignore, NULL);
	CHECK_EQ(sim_set(rig->sim, defect, 1), 0);
	dropped = rig->config.ops->steps & ~rig_prove(rig);
	rig_free(rig);
	return dropped;
}

#define STEP	EADISP_STEP

static void only_the_step_that_misbehaves_is_dropped(void)
{
	CHECK_EQ(dropped_with("plugl128-6", "bad-area-fill"), STEP(FILL));
	CHECK_EQ(dropped_with("plugl128-6", "bad-area-invert"), STEP(INVERT));
	CHECK_EQ(dropped_with("plugl128-6", "bad-mode-replace"), STEP(IMAGE1));
	CHECK_EQ(dropped_with("plugl128-6", "dead-copy"),
		 STEP(COPY) | STEP(COPY_BACK) | STEP(COPY_FORWARD));
	CHECK_EQ(dropped_with("ediptft43-a", "copy-smears-down"), STEP(COPY_FORWARD));
	CHECK_EQ(dropped_with("ediptft43-a", "copy-smears-up"), STEP(COPY_BACK));
	CHECK_EQ(dropped_with("ediptft43-a", "partial-invert"), STEP(INVERT));
	CHECK_EQ(dropped_with("ediptft43-a", "bad-g16-4"), STEP(IMAGE4));
	CHECK_EQ(dropped_with("ediptft43-a", "bad-g16-coded-16"), STEP(RLE16));
	CHECK_EQ(dropped_with("ediptft43-a", "bad-image-zoom"), STEP(ZOOM));
	CHECK_EQ(dropped_with("kit129-6", "bad-area-invert"), STEP(INVERT));
}

static void another_byte_order_or_hardcopy_format_costs_no_step(void)
{
	static const char * const readings[] = {
		"g16-big-endian", "g16-set-is-background", "hardcopy-swapped", "hardcopy-palette",
		"hardcopy-coded", "colours-latch",
	};

	for (size_t i = 0; i < ARRAY_SIZE(readings); i++)
		CHECK_EQ(dropped_with("ediptft43-a", readings[i]), 0);
	CHECK_EQ(dropped_with("kit129-6", "hardcopy-only-h"), 0);
	CHECK_EQ(dropped_with("kit129-6", "hardcopy-only-uh"), 0);
}

static unsigned int timeouts, answers_left;

static int ask_until_silent(void *ctx, const u8 *cmds, size_t len, u8 *reply, size_t reply_max)
{
	int ret = rig_ask(ctx, cmds, len, reply, reply_max);

	if (!reply_max)
		return ret;
	if (answers_left) {
		answers_left--;
		return ret;
	}
	timeouts++;
	return -ETIMEDOUT;
}

static void without_a_hardcopy_the_documented_steps_stay(void)
{
	for (const struct rig_model *model = rig_models; model; model = readable(model + 1)) {
		u32 documented = (model->ops->steps & ~model->ops->guesses) | EADISP_QUIRK_UNPROVED;
		struct rig *rig = new_rig(model);

		timeouts = 0;
		CHECK_EQ(eadisp_prove_steps(rig->mem, &rig->config, ask_until_silent, rig),
			 documented);
		/* A KIT can be asked in two ways. */
		CHECK_EQ(timeouts, strcmp(model->name, "kit129-6") ? 1 : 2);

		answers_left = 1;
		CHECK_EQ(eadisp_prove_steps(rig->mem, &rig->config, ask_until_silent, rig),
			 documented);
		sim_set(rig->sim, "bad-hardcopy", 1);
		CHECK_EQ(rig_prove(rig), documented);
		rig_free(rig);
	}
}

static void noise_stays_cheap_on_a_plug_without_a_hardcopy(void)
{
	struct rig *rig = rig_new(rig_find_model("plugl128-6"), 0, 0);

	CHECK_EQ(sim_set(rig->sim, "dead-hardcopy", 1), 0);
	CHECK(rig_prove(rig) & EADISP_QUIRK_UNPROVED);
	rig_start(rig);
	doodle_noise(&rig->frame, doodle_all(&rig->frame), 0);
	CHECK_LE(rig_show(rig), 1500);
	CHECK(rig_is_exact(rig, NULL));
	rig_free(rig);
}

static void a_skipped_step_is_never_sent(void)
{
	static const struct {
		const char *model, *counter;
		u32 skip;
	} skips[] = {
		{ "plugl128-6", "ran-RS", STEP(FILL) },
		{ "plugl128-6", "ran-RI", STEP(FILL) | STEP(INVERT) },
		{ "plugl128-6", "ran-CK", STEP(COPY) },
		{ "plugl128-6", "ran-UL", EADISP_ALL_STEPS },
		{ "ediptft43-a", "ran-RF", STEP(FILL) | STEP(IMAGE4) },
		{ "ediptft43-a", "images-1", STEP(FILL) | STEP(IMAGE1) },
		{ "ediptft43-a", "images-coded", STEP(RLE) | STEP(RLE16) },
	};

	for (size_t i = 0; i < ARRAY_SIZE(skips); i++) {
		struct rig *rig = new_rig(rig_find_model(skips[i].model));

		ktap_context("%s, %s", skips[i].model, skips[i].counter);
		rig->config.skip_steps = skips[i].skip;
		CHECK(!(rig_prove(rig) & EADISP_QUIRK_UNPROVED));
		CHECK_EQ(sim_get(rig->sim, skips[i].counter), 0);
		paint_some_frames(rig, 30);
		CHECK_EQ(sim_get(rig->sim, skips[i].counter), 0);
		rig_free(rig);
	}
}

/* The driver puts a marker of its own into each packet of the proof. */
static void short_packets_cost_no_step(void)
{
	for (const struct rig_model *model = rig_models; model; model = readable(model + 1)) {
		struct rig *rig = new_rig(model);

		rig->config.max_payload = (model->ops->bpp == 1 ? 32 : 64) - 8;
		CHECK_EQ(rig_prove(rig), model->ops->steps);
		rig->config.skip_steps = STEP(FILL);
		CHECK_EQ(rig_prove(rig), model->ops->steps & ~STEP(FILL));
		rig_free(rig);
	}
}

/* Every ninth packet has an unknown fate, and half of those have run. */
static int ask_badly(void *ctx, const u8 *cmds, size_t len, u8 *reply, size_t reply_max)
{
	static unsigned int packets;

	if (++packets % 9)
		return rig_ask(ctx, cmds, len, reply, reply_max);
	if (packets % 2)
		rig_ask(ctx, cmds, len, reply, reply_max);
	return -EAGAIN;
}

static int ask_nobody(void *ctx, const u8 *cmds, size_t len, u8 *reply, size_t reply_max)
{
	return -ENODEV;
}

static void a_lost_packet_costs_no_step_and_a_lost_module_is_an_error(void)
{
	for (const struct rig_model *model = rig_models; model; model = readable(model + 1)) {
		struct rig *rig = new_rig(model);

		for (int i = 0; i < 9; i++)
			CHECK_EQ(eadisp_prove_steps(rig->mem, &rig->config, ask_badly, rig),
				 model->ops->steps);
		CHECK_EQ(eadisp_prove_steps(rig->mem, &rig->config, ask_nobody, rig), -ENODEV);
		rig_free(rig);
	}
}

/* Paints noise, and reads a random area of it back. Returns the reply's length. */
static int hardcopy(struct rig *rig, struct eadisp_rect *area, u8 *reply, size_t max)
{
	u8 request[16];
	size_t len;

	doodle_noise(&rig->frame, doodle_all(&rig->frame), 0);
	rig_show(rig);
	*area = doodle_area(&rig->frame);
	len = rig->config.ops->hardcopy_request(request, area, rig->config.steps);
	return rig_ask(rig, request, len, reply, max);
}

static void a_hardcopy_gives_the_pixels_and_a_damaged_one_does_no_harm(void)
{
	static u8 reply[16384];

	for (const struct rig_model *model = rig_models; model; model = readable(model + 1)) {
		const struct eadisp_draw_ops *ops = model->ops;
		struct rig *rig = new_rig(model);
		struct eadisp_rect area;
		int len;

		rig_start(rig);
		len = hardcopy(rig, &area, reply, sizeof(reply));
		CHECK(len > 0);
		doodle_invert(&rig->frame, area);
		CHECK_EQ(ops->hardcopy_decode(reply, len, &area, 0, &rig->frame), 0);
		CHECK(rig_is_exact(rig, NULL));

		/* Each copy has its exact size, so that the sanitizer sees any overrun. */
		for (int i = 0; i < 5000; i++) {
			int size = i % 2 ? len : 1 + (int)doodle_below(len - 1), ret;
			u8 *copy = memcpy(malloc(size), reply, size);

			if (size < len) {
				ret = ops->hardcopy_length(copy, size);
				CHECK(ret == 0 || ret == len);
				ret = ops->hardcopy_decode(copy, size, &area, 0, &rig->frame);
				CHECK_EQ(ret, -EPROTO);
			}
			copy[doodle_below(min(size, 32))] ^= BIT(doodle_below(8));
			ops->hardcopy_length(copy, size);
			ret = ops->hardcopy_decode(copy, size, &area, 0, &rig->frame);
			CHECK(ret == 0 || ret == -EPROTO);
			free(copy);
		}
		rig_free(rig);
	}
}

KTAP_MAIN(KTAP_CASE(a_sound_module_keeps_every_step),
	  KTAP_CASE(the_picture_is_exact_whichever_step_misbehaves),
	  KTAP_CASE(the_picture_is_exact_however_the_datasheet_is_read),
	  KTAP_CASE(only_the_step_that_misbehaves_is_dropped),
	  KTAP_CASE(another_byte_order_or_hardcopy_format_costs_no_step),
	  KTAP_CASE(without_a_hardcopy_the_documented_steps_stay),
	  KTAP_CASE(noise_stays_cheap_on_a_plug_without_a_hardcopy),
	  KTAP_CASE(a_skipped_step_is_never_sent),
	  KTAP_CASE(short_packets_cost_no_step),
	  KTAP_CASE(a_lost_packet_costs_no_step_and_a_lost_module_is_an_error),
	  KTAP_CASE(a_hardcopy_gives_the_pixels_and_a_damaged_one_does_no_harm))
