/* SPDX-License-Identifier: GPL-2.0 */
/* What the painter is told about a panel and its family */
#ifndef EADISP_CONFIG_H
#define EADISP_CONFIG_H

#include "picture.h"
#include "steps.h"

/* The most bytes of commands that any link takes at once */
#define EADISP_PAINT_MAX	255

struct eadisp_encoder;

/**
 * struct eadisp_draw_ops - the drawing half of a dialect
 * @bpp: of the pictures that the painter takes and a hardcopy gives
 * @steps: the optional steps that the family has
 * @guesses: those of them that its datasheet leaves open, so that they need a proof
 * @encoder: costs and encodings of the steps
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
	u32 guesses;
	const struct eadisp_encoder *encoder;
	size_t (*hardcopy_request)(u8 *buf, const struct eadisp_rect *area, u32 steps);
	int (*hardcopy_length)(const u8 *reply, size_t len);
	int (*hardcopy_decode)(const u8 *reply, size_t len, const struct eadisp_rect *area,
			       u32 steps, struct eadisp_picture *pic);
};

/**
 * struct eadisp_paint_config - one panel on one link
 * @ops: its family
 * @width: in pixels
 * @height: in pixels
 * @max_payload: bytes of commands in a packet, or in a chunk of an unframed link
 * @packet_overhead: wire bytes that each packet costs on top of its payload
 * @steps: the optional steps that may be used, from eadisp_prove_steps()
 * @skip_steps: those that the owner has switched off, which not even the proof uses
 */
struct eadisp_paint_config {
	const struct eadisp_draw_ops *ops;
	unsigned int width;
	unsigned int height;
	unsigned int max_payload;
	unsigned int packet_overhead;
	u32 steps;
	u32 skip_steps;
};

#endif
