/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The painter turns frames into the cheapest packets of drawing commands.
 *
 * It does no I/O, takes no lock and allocates nothing: the caller serialises
 * all calls on one painter. Each packet from eadisp_painter_next() is answered
 * by eadisp_painter_acked() or eadisp_painter_lost() before the next one is asked
 * for, or it counts as lost. A packet that was refused with NAK may be sent again.
 */
#ifndef EADISP_PAINTER_H
#define EADISP_PAINTER_H

#include <linux/bits.h>
#include <linux/types.h>

#include "picture.h"

/* Steps that the painter can do without. Masks hold BIT(step). */
enum eadisp_step {
	EADISP_STEP_FILL,		/* used all the same if there is no image step */
	EADISP_STEP_INVERT,
	EADISP_STEP_COPY,
	EADISP_STEP_COPY_BACK,		/* onto its own source, up or to the left */
	EADISP_STEP_COPY_FORWARD,	/* likewise, down or to the right */
	EADISP_STEP_IMAGE1,
	EADISP_STEP_IMAGE4,
	EADISP_STEP_IMAGE8,
	EADISP_STEP_IMAGE16,
	EADISP_STEP_RLE,		/* at 1, 4 and 8 bpp */
	EADISP_STEP_RLE16,
	EADISP_STEP_TRANSPARENT1,
	EADISP_STEP_TRANSPARENT,	/* at 4, 8 and 16 bpp */
	EADISP_STEP_COUNT
};

/* What the proof found out about the module; these share a mask with the steps. */
#define EADISP_QUIRK_HARDCOPY		BIT(16)	/* eDIPTFT: big-endian. KIT: asked by ESC H. */
#define EADISP_QUIRK_IMAGE16_SWAPPED	BIT(17)	/* 16 bpp images are big-endian */
#define EADISP_QUIRK_IMAGE1_INVERTED	BIT(18)	/* a set bit is the background */

struct eadisp_encoder;
struct eadisp_painter;

/**
 * struct eadisp_draw_ops - the drawing half of a dialect
 * @bpp: of the pictures that the painter takes and a hardcopy gives
 * @steps: the optional steps that the family has
 * @encoder: costs and encodings of the steps, private to paint/
 * @hardcopy_request: write the command that reads @area back and return its
 *	length. NULL, like the next two, if the family has no hardcopy.
 * @hardcopy_length: given the first @len bytes of a hardcopy reply, return its
 *	whole length, 0 if more bytes are needed to tell, or -EPROTO
 * @hardcopy_decode: store a whole reply to the request for @area in the same
 *	area of @pic. Returns 0 or -EPROTO.
 *
 * The hardcopy functions take the result of the proof as their steps.
 */
struct eadisp_draw_ops {
	unsigned int bpp;
	u32 steps;
	const struct eadisp_encoder *encoder;
	size_t (*hardcopy_request)(u8 *buf, const struct eadisp_rect *area, u32 steps);
	int (*hardcopy_length)(const u8 *reply, size_t len);
	int (*hardcopy_decode)(const u8 *reply, size_t len, const struct eadisp_rect *area,
			       u32 steps, struct eadisp_picture *pic);
};

extern const struct eadisp_draw_ops eadisp_plug_draw;
extern const struct eadisp_draw_ops eadisp_edip_draw;
extern const struct eadisp_draw_ops eadisp_ediptft_draw;
extern const struct eadisp_draw_ops eadisp_kit_draw;
extern const struct eadisp_draw_ops eadisp_ge_draw;
extern const struct eadisp_draw_ops eadisp_ge_rows_draw;

/**
 * struct eadisp_paint_config - one panel on one link
 * @ops: its family
 * @width: in pixels
 * @height: in pixels
 * @max_payload: bytes of commands in a packet, or in a chunk of an unframed link
 * @packet_overhead: wire bytes that each packet costs on top of its payload
 * @steps: the optional steps that may be used, from eadisp_prove_steps()
 */
struct eadisp_paint_config {
	const struct eadisp_draw_ops *ops;
	unsigned int width;
	unsigned int height;
	unsigned int max_payload;
	unsigned int packet_overhead;
	u32 steps;
};

/* Bytes of memory that a painter needs, or 0 if it cannot serve @config. */
size_t eadisp_painter_size(const struct eadisp_paint_config *config);

/* The screen starts unknown and the frame all zero. @mem is aligned as by kvmalloc(). */
struct eadisp_painter *eadisp_painter_init(void *mem, const struct eadisp_paint_config *config);

/* Copy @frame, which has the panel's size and depth. It replaces any frame not yet shown. */
void eadisp_painter_set_frame(struct eadisp_painter *p, const struct eadisp_picture *frame);

/* Write the next payload to @buf and return its length: 0 once the panel shows the frame. */
size_t eadisp_painter_next(struct eadisp_painter *p, u8 *buf);

/* The module has run the last packet. */
void eadisp_painter_acked(struct eadisp_painter *p);

/* The last packet may or may not have run: all that it could have touched is unknown. */
void eadisp_painter_lost(struct eadisp_painter *p);

/* The whole screen and every drawing mode are unknown. */
void eadisp_painter_forget(struct eadisp_painter *p);

/* Paint @area again, whatever the panel is thought to show there. */
void eadisp_painter_refresh(struct eadisp_painter *p, const struct eadisp_rect *area);

/**
 * typedef eadisp_ask_fn - send one packet of whole commands
 * @ctx: as given to eadisp_prove_steps()
 * @cmds: the payload
 * @len: its length
 * @reply: takes the hardcopy that the last command asks for, from its first byte on
 * @reply_max: room in @reply; 0 if the packet asks for nothing
 *
 * Return: the length of the reply, -ETIMEDOUT if none came, -EAGAIN if the
 * packet's fate is unknown, or another error, which ends the proof.
 */
typedef int (*eadisp_ask_fn)(void *ctx, const u8 *cmds, size_t len, u8 *reply, size_t reply_max);

/*
 * Draw with each step of @config->ops->steps and read the result back. Returns
 * the value for @config->steps, which is not read here, or a negative error.
 * This overwrites the top left of the screen, and @mem, which is the block that
 * eadisp_painter_init() gets afterwards.
 */
int eadisp_prove_steps(void *mem, const struct eadisp_paint_config *config, eadisp_ask_fn ask,
		       void *ctx);

const char *eadisp_step_name(enum eadisp_step step);

#endif
