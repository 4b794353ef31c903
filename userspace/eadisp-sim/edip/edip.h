/* SPDX-License-Identifier: GPL-2.0 */
/* The EA eDIPTFT series, after the manuals of the eDIPTFT43-A and the eDIPTFT32-A. */
#ifndef EADISP_SIM_EDIP_H
#define EADISP_SIM_EDIP_H

#include "core/module.h"

#define TFT(member)	offsetof(struct tft, member)

#define PALETTE		32
#define EXT_OUTPUTS	256
#define G16_DEPTHS	4	/* 1, 4, 8 and 16 bits */

/* Colour numbers, as arguments: 255 keeps the present one. */
#define SOLID		"1-32,255"
#define CLEAR		"0-32,255"

/*
 * The link, which the monochrome eDIPs share. The manuals ask for 6 us before each byte
 * that is read on SPI, but hosts that are known to work pause up to 20.
 */
#define EDIP_LINK(spi_hz)							\
	.ascii = true,									\
	.receive_buffer = 255,	/* not stated; the most that DC2 I can tell */		\
	.baud = 115200,									\
	.spi = { spi_hz, 20 * SIM_US, true, 3000000, 100 * SIM_US },			\
	.i2c = { .max_hz = 100000, .read_pause = 6 * SIM_US, .pause_each_byte = true },	\
	.requests = "SRIDPA",								\
	.version = edip_version,							\
	.spi_lsb_first = true

enum ink_id { INK_DISPLAY, INK_TEXT, INK_LINE, INK_PATTERN, INK_IMAGE, INK_TERMINAL, INKS };

/* Each int64_t is described in the table of values that names it. */
struct tft {
	struct sim sim;

	/* colour.c */
	uint16_t palette[PALETTE + 1];
	struct ink {
		int number[2];		/* foreground and background; 0 is transparent */
		uint16_t chosen[2];	/* what the palette held when they were set */
	} ink[INKS];
	int64_t colours_latch, no_guessed_colours;

	/* draw.c */
	int64_t point[2], line_pattern, line_end[2], font;
	int64_t partial_invert, copy_smears_down, copy_smears_up, copy_refused;
	int64_t bad_copy, dead_copy, bad_area[3], bad_display[4], bad_lines, bad_points;

	/* g16.c and hardcopy.c */
	int64_t image_zoom[2], image_angle, image_mirror, transparency, code_next;
	int64_t big_endian, set_is_background, numbered_from_1;
	int64_t bad_g16[G16_DEPTHS], bad_coded[G16_DEPTHS], bad_transparency, bad_zoom, dead_g16;
	int64_t hardcopy_swapped, hardcopy_palette, hardcopy_coded;
	int64_t bad_hardcopy, dead_hardcopy, lie_hardcopy;
	int64_t images[G16_DEPTHS], coded_images, transparent_images, zoomed_images;

	/* io.c */
	int64_t port_scan, port_inverted, scanned, port_macro, slow_scan;
	int64_t matrix[3], key, ext_chips;
	bool ext_wanted[EXT_OUTPUTS];	/* in the module's memory */
	bool ext[EXT_OUTPUTS];		/* in the chips, which outlast a restart */

	/* tft.c */
	int64_t brightness, saved_brightness, fade_time, demo;
	int64_t calibrating, calibration_blocks;
};

static inline struct tft *to_tft(struct sim *sim)
{
	return (struct tft *)sim;
}

/* common.c */
extern const struct command_type edip_commands[];
extern const struct value edip_values[];
int edip_version(struct sim *sim, char *text);

extern const struct command_type tft_colour_commands[], tft_draw_commands[], tft_image_commands[];
extern const struct command_type tft_io_commands[], tft_widget_commands[];
extern const struct value tft_colour_values[], tft_draw_values[], tft_image_values[];
extern const struct value tft_hardcopy_values[], tft_io_values[];

void tft_colours_reset(struct sim *sim);
/* The foreground for @side 0, the background for 1. */
uint16_t tft_colour(struct sim *sim, enum ink_id id, int side);
/* For screen_plot(), with the rules for transparent colours. @flip: invert each bit first. */
struct pen tft_pen(struct sim *sim, enum ink_id id, bool *flip);
void tft_put(struct sim *sim, int x, int y, uint16_t colour);
void tft_hardcopy(struct sim *sim, const struct command *cmd);
void tft_inputs_changed(struct sim *sim);
void tft_io_started(struct sim *sim);

#endif
