/* SPDX-License-Identifier: GPL-2.0 */
/* A painter wired to a simulated module, for the tests and the benchmark */
#ifndef RIG_H
#define RIG_H

#include "paint/painter.h"
#include "paint/proof.h"
#include "sim.h"

/* 115200 baud */
#define RIG_BYTES_PER_SECOND	11520
#define RIG_HALF_SECOND		(RIG_BYTES_PER_SECOND / 2)

/**
 * struct rig_model - a module as the painter sees it
 * @name: the simulator's
 * @width: in pixels
 * @height: in pixels
 * @max_payload: of a packet or chunk
 * @overhead: wire bytes of each
 * @ops: its family
 * @family: commands that the rig itself sends it
 * @set_is_dark: a set pixel looks dark
 */
struct rig_model {
	const char *name;
	unsigned int width, height;
	unsigned int max_payload, overhead;
	const struct eadisp_draw_ops *ops;
	const struct rig_family *family;
	bool set_is_dark;
};

/* Ends with a model that has no name. */
extern const struct rig_model rig_models[];

/**
 * struct rig - one module and its painter
 * @model: with the size in use
 * @sim: the module
 * @config: may be changed until rig_start()
 * @painter: made by rig_start()
 * @mem: its memory
 * @frame: for the user to draw on; rig_show() paints it
 * @now: the simulator's clock
 * @bytes: on the wire, in both directions
 * @exchanges: packets sent
 * @packet: the last payload from rig_next()
 * @len: its length
 */
struct rig {
	struct rig_model model;
	struct sim *sim;
	struct eadisp_paint_config config;
	struct eadisp_painter *painter;
	void *mem;
	struct eadisp_picture frame;
	int64_t now;
	unsigned long bytes;
	unsigned long exchanges;
	u8 packet[255];
	size_t len;
};

/* NULL if there is no such model */
const struct rig_model *rig_find_model(const char *name);

/* A size of 0 is the model's own. The painter is allowed every step. */
struct rig *rig_new(const struct rig_model *model, unsigned int width, unsigned int height);
void rig_free(struct rig *rig);
/* Wait until the module has started, and turn its terminal off. */
void rig_quieten(struct rig *rig);
/* Set each mode that drawing might depend on to an unusual value. */
void rig_set_odd_modes(struct rig *rig);

/* An eadisp_ask_fn whose context is a rig */
int rig_ask(void *ctx, const u8 *cmds, size_t len, u8 *reply, size_t reply_max);

/* Allow only the steps that the proof finds, and return its result. */
int rig_prove(struct rig *rig);
void rig_start(struct rig *rig);

/* Take the painter's next packet. Returns false if there is none. */
bool rig_next(struct rig *rig);
/* Have the module run it. */
void rig_send(struct rig *rig);
/* Both, and acknowledge it. */
bool rig_step(struct rig *rig);
/* Paint all of the frame. Returns the wire bytes that it took. */
unsigned long rig_show(struct rig *rig);

/* Whether the module shows @area of the frame, or all of it for NULL, and saw no violation */
bool rig_is_exact(struct rig *rig, const struct eadisp_rect *area);

/* Wire bytes of an uncoded image of that size, cut into strips of whole rows where one fits */
unsigned long rig_plain_bytes(const struct rig *rig, unsigned int width, unsigned int height);

#endif
