// SPDX-License-Identifier: GPL-2.0
/* The simplest link that a painter can run on: nothing is ever lost on it. */

#include <err.h>
#include <stdlib.h>
#include <strings.h>

#include "paint/encoder.h"
#include "protocol/ediptft-draw.h"
#include "protocol/frame.h"
#include "protocol/ge-draw.h"
#include "protocol/kit-draw.h"
#include "protocol/plug-draw.h"
#include "rig.h"

/* DC2 S, its ACK, and the frame around the reply */
#define FETCH_BYTES	8

/* Commands that keep the terminal off the picture, and that set each drawing mode wrongly */
struct rig_family {
	const char *quiet;
	const char *odd_modes;
};

static const struct rig_family plug = { "#TA", "#UZ2,3,#UW1,#UV3,#UB1," };
static const struct rig_family tft = { "#TA", "#UZ2,3,#UW1,#UX1,#UT1,#FU3,4," };
static const struct rig_family kit = { "\033QC", "\033V\003" };
static const struct rig_family ge = { "", "V\003" };

const struct rig_model rig_models[] = {
	{ "plugl128-6", 128, 64, 128, 4, &eadisp_plug_draw, &plug },
	{ "edip240-7", 240, 128, 64, 4, &eadisp_plug_draw, &plug },
	{ "ediptft43-a", 480, 272, 255, 4, &eadisp_ediptft_draw, &tft },
	{ "ediptft70-a", 800, 480, 255, 4, &eadisp_ediptft_draw, &tft },
	/* Each chunk for a KIT ends with ESC S 2 and two bytes, which come back. */
	{ "kit129-6", 128, 64, 136, 7, &eadisp_kit_draw, &kit },
	{ "ge120-5nv24", 120, 32, 136, 0, &eadisp_ge_draw, &ge, true },
	{ "ge240-6k2v24", 240, 64, 136, 0, &eadisp_ge_rows_draw, &ge, true },
	{}
};

const struct rig_model *rig_find_model(const char *name)
{
	for (const struct rig_model *model = rig_models; model->name; model++)
		if (!strcasecmp(model->name, name))
			return model;
	return NULL;
}

static bool is_framed(const struct rig *rig)
{
	return !rig->config.ops->encoder->taboo;
}

static void wait_a_while(struct rig *rig)
{
	rig->now += SIM_S;
	sim_advance(rig->sim, rig->now);
}

void rig_set_odd_modes(struct rig *rig)
{
	sim_run(rig->sim, rig->model.family->odd_modes, strlen(rig->model.family->odd_modes));
}

void rig_quieten(struct rig *rig)
{
	const struct rig_family *family = rig->model.family;

	wait_a_while(rig);
	/* The KIT's command takes the string's NUL as its parameter. */
	sim_run(rig->sim, family->quiet, strlen(family->quiet) + (family == &kit));
}

struct rig *rig_new(const struct rig_model *model, unsigned int width, unsigned int height)
{
	struct rig *rig = calloc(1, sizeof(*rig));
	unsigned int bpp = model->ops->bpp;

	if (!rig)
		err(2, "rig");

	width = width ?: model->width;
	height = height ?: model->height;
	rig->model = *model;
	rig->config = (struct eadisp_paint_config){
		model->ops, width, height, model->max_payload, model->overhead, model->ops->steps,
	};
	if (!eadisp_painter_size(&rig->config))
		errx(2, "%s cannot have %ux%u pixels", model->name, width, height);

	rig->sim = sim_new_sized(model->name, width, height);
	rig->mem = malloc(eadisp_painter_size(&rig->config));
	eadisp_picture_init(&rig->frame, width, height, bpp,
			    calloc(1, eadisp_picture_size(width, height, bpp)));
	if (!rig->sim || !rig->mem || !rig->frame.data)
		errx(2, "cannot simulate %s with %ux%u pixels", model->name, width, height);

	if (!is_framed(rig))
		sim_set(rig->sim, "drain", 0);
	rig_quieten(rig);
	return rig;
}

void rig_free(struct rig *rig)
{
	sim_free(rig->sim);
	free(rig->frame.data);
	free(rig->mem);
	free(rig);
}

static void transmit(struct rig *rig, const u8 *payload, size_t len)
{
	u8 frame[EADISP_FRAME_MAX], answer = 0;

	if (len > rig->config.max_payload)
		errx(1, "a payload has %zu bytes", len);

	rig->exchanges++;
	rig->bytes += len + rig->config.packet_overhead;
	if (!is_framed(rig)) {
		sim_run(rig->sim, payload, len);
		return;
	}

	if (eadisp_frame_nests(payload, len))
		errx(1, "a packet holds another one");
	sim_write(rig->sim, frame, eadisp_frame_build(frame, EADISP_DC1, payload, len));
	wait_a_while(rig);
	if (!sim_read(rig->sim, &answer, 1) || answer != EADISP_ACK)
		errx(1, "a packet was not acknowledged");
}

/* Replies are taken past the protocol, and charged as if each DC2 S had brought a full packet. */
int rig_ask(void *ctx, const u8 *cmds, size_t len, u8 *reply, size_t reply_max)
{
	struct rig *rig = ctx;
	size_t got = 0, more, fetches;
	int total;

	transmit(rig, cmds, len);
	if (!reply_max)
		return 0;

	do {
		wait_a_while(rig);
		more = sim_take_replies(rig->sim, reply + got, reply_max - got);
		got += more;
	} while (more);

	fetches = is_framed(rig) ? DIV_ROUND_UP(got, rig->config.max_payload) : 0;
	rig->exchanges += fetches;
	rig->bytes += got + fetches * FETCH_BYTES;

	total = rig->config.ops->hardcopy_length(reply, got);
	return total > 0 && (size_t)total <= got ? total : -ETIMEDOUT;
}

int rig_prove(struct rig *rig)
{
	rig->config.steps = eadisp_prove_steps(rig->mem, &rig->config, rig_ask, rig);
	return rig->config.steps;
}

void rig_start(struct rig *rig)
{
	rig->painter = eadisp_painter_init(rig->mem, &rig->config);
	eadisp_painter_set_speed(rig->painter, RIG_BYTES_PER_SECOND);
}

bool rig_next(struct rig *rig)
{
	rig->len = eadisp_painter_next(rig->painter, rig->packet);
	return rig->len;
}

void rig_send(struct rig *rig)
{
	transmit(rig, rig->packet, rig->len);
}

bool rig_step(struct rig *rig)
{
	if (!rig_next(rig))
		return false;
	rig_send(rig);
	eadisp_painter_acked(rig->painter);
	return true;
}

unsigned long rig_show(struct rig *rig)
{
	unsigned long before = rig->bytes;

	eadisp_painter_set_frame(rig->painter, &rig->frame);
	while (rig_step(rig))
		if (rig->bytes - before > 1000 + 200UL * rig->frame.width * rig->frame.height)
			errx(1, "a frame never ends");
	return rig->bytes - before;
}

bool rig_is_exact(struct rig *rig, const struct eadisp_rect *area)
{
	const struct eadisp_picture *frame = &rig->frame;
	struct eadisp_rect r = area ? *area : eadisp_rect(0, 0, frame->width, frame->height);
	const uint16_t *seen = sim_picture(rig->sim, 0);

	for (unsigned int y = r.y; y < eadisp_bottom(&r); y++) {
		for (unsigned int x = r.x; x < eadisp_right(&r); x++) {
			u16 wanted = eadisp_picture_get(frame, x, y);

			if (frame->bpp == 1)
				wanted = wanted != rig->model.set_is_dark ? SIM_LIT : SIM_DARK;
			if (seen[y * frame->width + x] != wanted)
				return false;
		}
	}
	return !sim_get(rig->sim, "violations");
}

unsigned long rig_plain_bytes(const struct rig *rig, unsigned int width, unsigned int height)
{
	const struct eadisp_encoder *enc = rig->config.ops->encoder;
	unsigned int room = rig->config.max_payload - enc->image_cost;
	unsigned int unit = rig->frame.bpp == 16 ? 2 : 1;
	unsigned int row = DIV_ROUND_UP(width, 1U << enc->x_shift);
	unsigned int rows = DIV_ROUND_UP(height, 1U << enc->y_shift), strips;

	if (!width || !height)
		return 0;
	if (row * unit <= room)
		strips = DIV_ROUND_UP(rows, room / (row * unit));
	else
		strips = rows * DIV_ROUND_UP(row, room / unit);
	return row * unit * rows + strips * (enc->image_cost + rig->config.packet_overhead);
}
