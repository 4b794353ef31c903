// SPDX-License-Identifier: GPL-2.0
/* Framing of the small protocol */

#include <linux/string.h>

#include "frame.h"

/**
 * eadisp_frame_build() - wrap a payload
 * @frame: room for @len + EADISP_FRAME_OVERHEAD bytes
 * @start: EADISP_DC1 or EADISP_DC2
 * @payload: the bytes to carry
 * @len: at most EADISP_PAYLOAD_MAX
 *
 * Return: the length of the frame.
 */
size_t eadisp_frame_build(u8 *frame, u8 start, const u8 *payload, size_t len)
{
	u8 sum = start + len;
	size_t i;

	frame[0] = start;
	frame[1] = len;
	memcpy(frame + EADISP_FRAME_HEADER, payload, len);
	for (i = 0; i < len; i++)
		sum += payload[i];
	frame[EADISP_FRAME_HEADER + len] = sum;

	return len + EADISP_FRAME_OVERHEAD;
}

/* Whether the @room bytes at @frame begin with a whole and intact packet */
bool eadisp_frame_valid(const u8 *frame, size_t room)
{
	size_t i, end;
	u8 sum = 0;

	if (room < EADISP_FRAME_OVERHEAD || !eadisp_frame_starts(frame[0]))
		return false;

	end = EADISP_FRAME_HEADER + frame[1];
	if (end >= room)
		return false;

	for (i = 0; i < end; i++)
		sum += frame[i];

	return sum == frame[end];
}

/**
 * eadisp_frame_nests() - find a packet inside a packet
 * @payload: the payload of a DC1 packet
 * @len: its length
 *
 * A module that misses the first byte hunts for the next DC1 or DC2. If an
 * intact packet starts there, it runs data as commands.
 *
 * Return: true if the payload must be cut differently to be safe to send.
 */
bool eadisp_frame_nests(const u8 *payload, size_t len)
{
	u8 frame[EADISP_FRAME_MAX];
	size_t i, size = eadisp_frame_build(frame, EADISP_DC1, payload, len);

	for (i = 1; i < size; i++)
		if (eadisp_frame_starts(frame[i]) && eadisp_frame_valid(frame + i, size - i))
			return true;

	return false;
}
