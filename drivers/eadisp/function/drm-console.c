// SPDX-License-Identifier: GPL-2.0
/*
 * The console's colours on a monochrome panel. Any one threshold would hide
 * half of all pairs, and the pixels no longer tell ink from paper. So each cell
 * is judged as fbcon draws it: the brighter of its two colours goes into the
 * framebuffer as white, and the other as black.
 */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/string.h>
#include <linux/vt_kern.h>

#include "drm-console.h"
#include "drm-greys.h"

/* @palette replaces the emulation's, and has to last as long as @info. */
void eadisp_console_use_palette(struct fb_info *info, u32 palette[EADISP_CONSOLE_PALETTE_SIZE])
{
	unsigned int depth = info->var.red.offset + info->var.red.length;

	memcpy(palette, info->pseudo_palette, EADISP_CONSOLE_COLOURS * sizeof(*palette));
	palette[EADISP_CONSOLE_DARK] = 0;
	palette[EADISP_CONSOLE_BRIGHT] = GENMASK(depth - 1, 0);
	info->pseudo_palette = palette;
}

static u8 eadisp_console_channel(u32 pixel, const struct fb_bitfield *field)
{
	u32 max = BIT(field->length) - 1;

	return (pixel >> field->offset & max) * U8_MAX / max;
}

static u32 eadisp_console_luma(const struct fb_info *info, u32 pixel)
{
	return eadisp_luma(eadisp_console_channel(pixel, &info->var.red),
			   eadisp_console_channel(pixel, &info->var.green),
			   eadisp_console_channel(pixel, &info->var.blue));
}

/* Return: what to draw for @colour in a cell that also has @other. */
static u32 eadisp_console_judge(const struct fb_info *info, u32 colour, u32 other)
{
	const u32 *palette = info->pseudo_palette;
	u32 pixel = palette[colour % EADISP_CONSOLE_COLOURS];
	u32 rival = palette[other % EADISP_CONSOLE_COLOURS];
	u32 luma = eadisp_console_luma(info, pixel), bar = eadisp_console_luma(info, rival);
	bool bright;

	if (pixel == rival)		/* hidden on any display */
		bright = luma >= eadisp_luma(EADISP_LUMA_BRIGHT, EADISP_LUMA_BRIGHT,
					     EADISP_LUMA_BRIGHT);
	else if (luma == bar)		/* only the hue differs */
		bright = pixel > rival;
	else
		bright = luma > bar;

	return bright ? EADISP_CONSOLE_BRIGHT : EADISP_CONSOLE_DARK;
}

/* Characters and the cursor. A deeper image is the boot logo, which has no ink. */
void eadisp_console_judge_text(const struct fb_info *info, struct fb_image *text)
{
	u32 ink = text->fg_color, paper = text->bg_color;

	if (text->depth != 1)
		return;

	text->fg_color = eadisp_console_judge(info, ink, paper);
	text->bg_color = eadisp_console_judge(info, paper, ink);
}

/* fbcon draws only the console that is in front, and holds the console's lock. */
static struct vc_data *eadisp_console_in_front(const struct fb_info *info)
{
	return IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) && info->fbcon_par ?
	       vc_cons[fg_console].d : NULL;
}

/*
 * fbcon erases cells by filling them with their paper, but redraws them as
 * blanks, which have an ink. Both must come out alike.
 */
void eadisp_console_judge_fill(const struct fb_info *info, struct fb_fillrect *fill)
{
	const struct vc_data *vc = eadisp_console_in_front(info);
	u32 ink = fill->color;

	if (vc) {
		u32 attribute = vc->vc_video_erase_char >> (vc->vc_hi_font_mask ? 9 : 8);

		/* Otherwise it is a margin. */
		if (attribute >> 4 == fill->color)
			ink = attribute & 0xf;
	}

	fill->color = eadisp_console_judge(info, fill->color, ink);
}

/* For what fbcon has drawn while the framebuffer was being registered */
void eadisp_console_redraw(struct fb_info *info)
{
	struct vc_data *vc = eadisp_console_in_front(info);

	if (vc && vc->vc_mode == KD_TEXT)
		update_screen(vc);
}
