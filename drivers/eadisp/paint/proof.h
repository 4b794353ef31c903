/* SPDX-License-Identifier: GPL-2.0 */
/* The proof of the optional steps at probe */
#ifndef EADISP_PROOF_H
#define EADISP_PROOF_H

#include "config.h"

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
 * Draw with each step of @config->ops->steps that is not to be skipped, and read
 * the result back. Returns the value for @config->steps, which is not read here,
 * or an error that @ask gave.
 * This overwrites the top left of the screen, and @mem, which is the block that
 * eadisp_painter_init() gets afterwards.
 */
int eadisp_prove_steps(void *mem, const struct eadisp_paint_config *config, eadisp_ask_fn ask,
		       void *ctx);

/* Bytes of that memory which the proof uses */
size_t eadisp_proof_size(const struct eadisp_paint_config *config);

#endif
