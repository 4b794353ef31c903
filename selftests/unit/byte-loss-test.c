// SPDX-License-Identifier: GPL-2.0
/* A KIT or GE has no checksum, so any byte of its picture traffic may go missing. */

#include "lib/doodle.h"
#include "lib/ktap.h"
#include "lib/rig.h"
#include "protocol/kit-draw.h"

/* Wide and high enough for 0x59 and 0x1b to be coordinates and sizes */
#define WIDTH	96
#define HEIGHT	32

static u8 stream[65536];
static size_t stream_len;

static void record_frame(struct rig *rig)
{
	eadisp_painter_set_frame(rig->painter, &rig->frame);
	while (rig_step(rig)) {
		CHECK_LE(stream_len + rig->len, sizeof(stream));
		memcpy(stream + stream_len, rig->packet, rig->len);
		stream_len += rig->len;
	}
	CHECK(rig_is_exact(rig, NULL));
}

/* Bytes that follow a loss for as long as it can keep the module out of step */
#define AFTERMATH	1500

static void ignore(void *ctx, enum sim_log log, const char *line)
{
}

/* How often the module's outputs move if byte @lost of the stream never arrives */
static long long pin_changes(const struct rig *rig, const char *outputs, size_t from, size_t lost)
{
	struct sim *sim = sim_new(rig->model.name);
	long long changes;

	sim_on_log(sim, ignore, NULL);
	sim_advance(sim, SIM_S);
	CHECK_EQ(sim_set(sim, "drain", 0), 0);
	sim_write(sim, outputs, strlen(outputs));
	sim_clear(sim);

	sim_write(sim, stream + from, lost - from);
	sim_write(sim, stream + lost + 1, min_t(size_t, stream_len - lost - 1, AFTERMATH));
	/* A parameter that was run as a command may have started a pause. */
	for (int i = 1; i <= 10; i++)
		sim_advance(sim, i * 100 * SIM_S);

	changes = sim_get(sim, "pin-changes");
	sim_free(sim);
	return changes;
}

static void lose_each_byte(const char *model, const char *outputs, unsigned int taboo)
{
	static const unsigned int spellings[] = { 7, 9, 10, 11 };
	struct rig *rig = rig_new(rig_find_model(model), WIDTH, HEIGHT);
	struct eadisp_picture *pic = &rig->frame;
	unsigned int row = taboo % HEIGHT;
	size_t starts[16], frames = 0;

	stream_len = 0;
	doodle_seed(taboo);
	rig_start(rig);
	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
		starts[frames++] = stream_len;
		doodle_spell(pic, (struct eadisp_rect){ 0, 0, 48, 16 }, spellings[i]);
		record_frame(rig);
	}
	for (unsigned int i = 0; i < 8; i++) {
		struct eadisp_rect r = {
			i & 1 ? taboo : 0, i & 2 ? row : 0,
			i & 1 ? 5 : taboo + i / 4, i & 2 ? 3 : row,
		};

		starts[frames++] = stream_len;
		if (i % 3)
			doodle_invert(pic, r);
		else
			doodle_noise(pic, r, 0);
		record_frame(rig);
	}

	for (size_t lost = 0, frame = 0; lost < stream_len; lost++) {
		while (frame + 1 < frames && starts[frame + 1] <= lost)
			frame++;
		ktap_context("%s, byte %zu of %zu", model, lost, stream_len);
		CHECK_EQ(pin_changes(rig, outputs, starts[frame], lost), 0);
	}
	rig_free(rig);
}

static void losing_any_byte_of_a_picture_moves_no_pin_of_a_kit(void)
{
	lose_each_byte("kit129-6", "\033YM\010", 0x1b);
}

static void losing_any_byte_of_a_picture_moves_no_pin_of_a_ge(void)
{
	lose_each_byte("ge120-5nv24", "Y\010\125", 0x59);
	lose_each_byte("ge240-6k2v24", "Y\010\125", 0x59);
}

/* The length of the KIT command at @bytes, which is a fill, an inversion or an image */
static size_t kit_length(const u8 *bytes)
{
	return bytes[1] == 'U' ? 7 + bytes[5] * DIV_ROUND_UP(bytes[6], 8) : 7;
}

static void check_parameters(const struct rig *rig)
{
	if (rig->config.ops != &eadisp_kit_draw) {
		CHECK(!memchr(stream, 0x59, stream_len));
		return;
	}
	for (size_t at = 0; at < stream_len; at += kit_length(stream + at)) {
		CHECK_EQ(stream[at], 0x1b);
		CHECK(!memchr(stream + at + 1, 0x1b, kit_length(stream + at) - 1));
	}
}

static void no_parameter_could_start_a_pin_command_at_any_chunk_size(void)
{
	static const char * const models[] = { "kit129-6", "ge120-5nv24", "ge240-6k2v24" };

	for (unsigned int seed = 0; seed < 30; seed++) {
		struct rig *rig = rig_new(rig_find_model(models[seed % 3]), 100, 96);

		ktap_context("%s, seed %u", rig->model.name, seed);
		doodle_seed(seed);
		rig->config.max_payload = seed < 6 ? 12 : 12 + doodle_below(244);
		if (seed % 5 == 4)
			rig->config.steps = 0;
		rig_start(rig);
		for (unsigned int i = 0; i < 2 * DOODLE_SPELLINGS; i++) {
			if (i % 2)
				doodle_edit(&rig->frame);
			else
				doodle_spell(&rig->frame, doodle_area(&rig->frame), i / 2);
			stream_len = 0;
			record_frame(rig);
			check_parameters(rig);
		}
		rig_free(rig);
	}
}

KTAP_MAIN(KTAP_CASE(losing_any_byte_of_a_picture_moves_no_pin_of_a_kit),
	  KTAP_CASE(losing_any_byte_of_a_picture_moves_no_pin_of_a_ge),
	  KTAP_CASE(no_parameter_could_start_a_pin_command_at_any_chunk_size))
