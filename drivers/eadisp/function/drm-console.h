/* SPDX-License-Identifier: GPL-2.0 */
/* The console's colours on a monochrome panel */
#ifndef EADISP_FUNCTION_DRM_CONSOLE_H
#define EADISP_FUNCTION_DRM_CONSOLE_H

#include <linux/types.h>

struct fb_fillrect;
struct fb_image;
struct fb_info;

/* The console's own colours, and two that nobody can set */
enum {
	EADISP_CONSOLE_COLOURS = 16,
	EADISP_CONSOLE_DARK = EADISP_CONSOLE_COLOURS,
	EADISP_CONSOLE_BRIGHT,
	EADISP_CONSOLE_PALETTE_SIZE
};

void eadisp_console_use_palette(struct fb_info *info, u32 palette[EADISP_CONSOLE_PALETTE_SIZE]);
void eadisp_console_judge_text(const struct fb_info *info, struct fb_image *text);
void eadisp_console_judge_fill(const struct fb_info *info, struct fb_fillrect *fill);
void eadisp_console_redraw(struct fb_info *info);

#endif
