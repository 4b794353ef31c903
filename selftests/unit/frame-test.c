// SPDX-License-Identifier: GPL-2.0
/* The framing of the small protocol */

#include "lib/ktap.h"
#include "protocol/frame.h"

static u8 frame[EADISP_FRAME_MAX];

static bool builds(u8 start, const char *payload, const char *wanted)
{
	size_t len = eadisp_frame_build(frame, start, (const u8 *)payload, strlen(payload));

	return len == strlen(payload) + 3 && !memcmp(frame, wanted, len);
}

static bool nests(const char *payload)
{
	return eadisp_frame_nests((const u8 *)payload, strlen(payload));
}

static void packets_have_the_checksums_of_the_datasheet(void)
{
	CHECK(builds(EADISP_DC2, "S", "\x12\x01S\x66"));
	CHECK(builds(EADISP_DC2, "R", "\x12\x01R\x65"));
	CHECK(builds(EADISP_DC2, "I", "\x12\x01I\x5c"));
	CHECK(builds(EADISP_DC2, "P", "\x12\x01P\x63"));
	CHECK(builds(EADISP_DC1, "", "\x11\x00\x11"));
	/* The datasheet prints 0x20 for this one, against its own rule. */
	CHECK(builds(EADISP_DC2, "D\x80\xc8", "\x12\x03\x44\x80\xc8\xa1"));
}

static void the_longest_packet_is_valid_only_whole_and_intact(void)
{
	u8 payload[EADISP_PAYLOAD_MAX];

	memset(payload, 0xff, sizeof(payload));
	CHECK_EQ(eadisp_frame_build(frame, EADISP_DC1, payload, sizeof(payload)), 258);
	CHECK_EQ(frame[257], 0x11);
	for (size_t room = 0; room <= sizeof(frame); room++)
		CHECK_EQ(eadisp_frame_valid(frame, room), room == sizeof(frame));

	for (size_t bit = 16; bit < 8 * sizeof(frame); bit++) {
		frame[bit / 8] ^= BIT(bit % 8);
		CHECK(!eadisp_frame_valid(frame, sizeof(frame)));
		frame[bit / 8] ^= BIT(bit % 8);
	}
}

static void only_dc1_and_dc2_start_a_packet(void)
{
	for (unsigned int start = 0; start <= U8_MAX; start++)
		CHECK_EQ(eadisp_frame_valid((u8[]){ start, 0, start }, 3),
			 start == 0x11 || start == 0x12);
}

static void a_packet_inside_a_payload_is_found(void)
{
	CHECK(nests("ab\x12\x01S\x66z"));
	CHECK(!nests("ab\x12\x01S\x67z"));
	CHECK(!nests("\x11\x12\x11"));
	CHECK(!nests(""));
	/* The outer checksum may end one, and the length 17 may begin one. */
	CHECK(nests("\xeb\x12\x01S"));
	CHECK(nests("\x01\x01\x13.............."));
}

KTAP_MAIN(KTAP_CASE(packets_have_the_checksums_of_the_datasheet),
	  KTAP_CASE(the_longest_packet_is_valid_only_whole_and_intact),
	  KTAP_CASE(only_dc1_and_dc2_start_a_packet),
	  KTAP_CASE(a_packet_inside_a_payload_is_found))
