// SPDX-License-Identifier: GPL-2.0
/* A user's commands and text, packed into packets and run at most once */

#include <linux/string.h>

#include "eadisp.h"

/* Users' commands wait out the longest pause that one command can ask for. */
#define EADISP_USER_PATIENCE_MS	30000
#define EADISP_BATCH_TRIES	4
/* After so many unknown packets in one command, leave it to the link's recovery. */
#define EADISP_LONG_FAULTS	64

/* Return: the length of the marker, which has a new number. */
static size_t eadisp_batch_mark(struct eadisp *ea, struct eadisp_batch *batch)
{
	struct eadisp_script marker = EADISP_SCRIPT(ea);

	batch->marker = eadisp_marker_add(ea, &marker);
	memcpy(batch->bytes, marker.bytes, marker.len);

	return marker.len;
}

/* Return: 0 if it ran, or a link error; -EAGAIN if nobody can tell. */
int eadisp_batch_flush(struct eadisp *ea, struct eadisp_batch *batch)
{
	size_t len = batch->len;
	unsigned int i;
	int ret;

	batch->len = 0;
	if (!len)
		return 0;

	/* Queries may have used its number again while the batch was being gathered. */
	for (i = 0; batch->confirm && i < EADISP_BATCH_TRIES; i++) {
		eadisp_batch_mark(ea, batch);
		if (!eadisp_frame_nests(batch->bytes, len))
			break;
	}

	for (i = 0; i < EADISP_BATCH_TRIES; i++) {
		ret = eadisp_link_send(ea, batch->bytes, len, EADISP_USER_PATIENCE_MS);
		if (ret == -EBUSY)
			return eadisp_link_give_up(ea, ret);
		if (ret != -EAGAIN || !batch->confirm)
			return ret;

		ret = eadisp_marker_came(ea, batch->marker);
		if (ret)
			return min(ret, 0);
	}

	return -EIO;
}

/*
 * One command over several packets. If the fate of one is unknown, resending it
 * would shift the data and run its tail as commands. NULs end the command
 * instead, and are nothing to the terminal if it had ended already.
 */
static int eadisp_batch_send_long(struct eadisp *ea, const u8 *cmd, size_t len)
{
	static const u8 nuls[EADISP_PAYLOAD_MAX];
	unsigned int faults = 0;
	bool padding = false;
	size_t done = 0;
	int ret;

	if (!ea->dialect->framed)
		return eadisp_link_send(ea, cmd, len, EADISP_USER_PATIENCE_MS);

	while (done < len) {
		const u8 *bytes = padding ? nuls : cmd + done;
		size_t n = min_t(size_t, len - done, ea->model->max_payload);

		while (n > 1 && eadisp_frame_nests(bytes, n))
			n--;

		/* A module that has restarted would take the rest for commands. */
		ret = done && !padding ? eadisp_link_check_only(ea) : 0;
		if (!ret)
			ret = eadisp_link_send(ea, bytes, n, EADISP_USER_PATIENCE_MS);

		if (!ret)
			done += n;
		else if (ret == -EAGAIN && ++faults < EADISP_LONG_FAULTS)
			padding = true;
		else if (ret == -EAGAIN || (ret == -EBUSY && (done || padding)))
			return eadisp_link_give_up(ea, ret);
		else
			return ret;

		/* Touches need not wait for the end of a large image. */
		if (atomic_read(&ea->link.listeners))
			eadisp_link_fetch(ea);
		if (READ_ONCE(ea->link.stopping))
			padding = true;
	}

	if (!padding)
		return 0;

	/* NULs make a run-length coded image longer than it was. */
	ret = eadisp_find_boundary(ea);
	return ret ? eadisp_link_give_up(ea, ret) : -EAGAIN;
}

static bool eadisp_batch_fits(struct eadisp *ea, struct eadisp_batch *batch, const u8 *cmd,
			      size_t len)
{
	size_t at = batch->len;

	if (!at && batch->confirm)
		at = eadisp_batch_mark(ea, batch);

	if (at + len > ea->model->max_payload)
		return false;

	memcpy(batch->bytes + at, cmd, len);
	if (ea->dialect->framed && eadisp_frame_nests(batch->bytes, at + len))
		return false;

	batch->len = at + len;
	return true;
}

/**
 * eadisp_batch_add() - queue one whole command, and send what no longer fits
 * @ea: the module
 * @batch: zeroed at first, but for its confirm flag
 * @cmd: the command
 * @len: its length, which may exceed a packet
 *
 * Return: 0, or the error of the first packet that failed.
 */
int eadisp_batch_add(struct eadisp *ea, struct eadisp_batch *batch, const u8 *cmd, size_t len)
{
	int ret, err = 0;

	if (eadisp_batch_fits(ea, batch, cmd, len))
		return 0;

	ret = eadisp_batch_flush(ea, batch);
	if (!eadisp_batch_fits(ea, batch, cmd, len))
		err = eadisp_batch_send_long(ea, cmd, len);

	return ret ?: err;
}
