// SPDX-License-Identifier: GPL-2.0
/*
 * Greys on a monochrome panel: a threshold, or an ordered dither around it. A
 * pixel depends only on its own luma and place, so what a program leaves alone
 * is not sent again.
 */

#include <linux/device.h>
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/sysfs.h>

#include "../core/screen.h"
#include "../core/sysfs.h"
#include "drm-greys.h"

#define EADISP_TILE_BITS	3
#define EADISP_TILE		8
#define EADISP_TILE_PIXELS	(EADISP_TILE * EADISP_TILE)

/**
 * struct eadisp_greys - the picture before it loses its greys
 * @ea: the module
 * @threshold: from 1 to 255, so that black is always dark and white bright
 * @dither: or else every pixel is cut at @threshold
 * @console: the picture is the console's
 * @cut: the least luma that is bright, at each place in a tile
 * @luma: of each of the panel's pixels, as last committed. A new setting starts
 *	from these, as the program may be halfway through its next frame.
 *
 * They change only between eadisp_screen_begin() and eadisp_screen_commit().
 */
struct eadisp_greys {
	struct eadisp *ea;
	u8 threshold;
	bool dither;
	bool console;
	u8 cut[EADISP_TILE][EADISP_TILE];
	u8 luma[];
};

static unsigned int default_threshold = EADISP_LUMA_BRIGHT;

static int eadisp_set_default_threshold(const char *text, const struct kernel_param *param)
{
	return param_set_uint_minmax(text, param, 1, U8_MAX);
}

static const struct kernel_param_ops eadisp_threshold_ops = {
	.set = eadisp_set_default_threshold,
	.get = param_get_uint,
};
module_param_cb(threshold, &eadisp_threshold_ops, &default_threshold, 0644);
MODULE_PARM_DESC(threshold, "Least luma that is bright on a mono panel: 1 to 255 (default: 128)");

static bool default_dither;
module_param_named(dither, default_dither, bool, 0644);
MODULE_PARM_DESC(dither, "Show greys as patterns on a mono panel (default: no)");

/* Bayer's order, in which each pixel lights as far as it can from those before it */
static unsigned int eadisp_greys_rank(unsigned int x, unsigned int y)
{
	unsigned int bit, rank = 0;

	for (bit = 0; bit < EADISP_TILE_BITS; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);

	return rank;
}

/* Half of the cuts are spread evenly up to the threshold, and half from there to white. */
static u8 eadisp_greys_spread(unsigned int threshold, unsigned int rank)
{
	unsigned int step = 2 * rank + 1;

	if (step < EADISP_TILE_PIXELS)
		return DIV_ROUND_UP(threshold * step, EADISP_TILE_PIXELS);

	return threshold + DIV_ROUND_UP((U8_MAX - threshold) * (step - EADISP_TILE_PIXELS),
					EADISP_TILE_PIXELS);
}

static void eadisp_greys_set_cuts(struct eadisp_greys *greys)
{
	unsigned int x, y;

	memset(greys->cut, greys->threshold, sizeof(greys->cut));
	if (!greys->dither)
		return;

	for (y = 0; y < EADISP_TILE; y++)
		for (x = 0; x < EADISP_TILE; x++)
			greys->cut[y][x] = eadisp_greys_spread(greys->threshold,
							       eadisp_greys_rank(x, y));
}

void eadisp_greys_put(struct eadisp_greys *greys, struct eadisp_picture *to, unsigned int x,
		      unsigned int y, u8 luma)
{
	bool bright = luma >= greys->cut[y % EADISP_TILE][x % EADISP_TILE];

	greys->luma[y * to->width + x] = luma;
	eadisp_picture_put(to, x, y, bright ^ greys->ea->screen->invert);
}

void eadisp_greys_set_console(struct eadisp_greys *greys, bool console)
{
	greys->console = console;
}

/* Commit the standing picture again, with the settings as they are now. */
static void eadisp_greys_commit(struct eadisp_greys *greys, struct eadisp_picture *frame)
{
	unsigned int x, y;

	eadisp_greys_set_cuts(greys);
	for (y = 0; y < frame->height; y++)
		for (x = 0; x < frame->width; x++)
			eadisp_greys_put(greys, frame, x, y, greys->luma[y * frame->width + x]);

	eadisp_screen_commit(greys->ea, greys->console);
}

static ssize_t threshold_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_eadisp(node)->greys->threshold));
}

static ssize_t threshold_store(struct device *node, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct eadisp_greys *greys = to_eadisp(node)->greys;
	int threshold = eadisp_parse_number(buf, U8_MAX);
	struct eadisp_picture *frame;

	if (threshold <= 0)
		return threshold ?: -ERANGE;

	frame = eadisp_screen_begin(greys->ea);
	WRITE_ONCE(greys->threshold, threshold);
	eadisp_greys_commit(greys, frame);

	return count;
}
static DEVICE_ATTR_RW(threshold);

static ssize_t dither_show(struct device *node, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_eadisp(node)->greys->dither));
}

static ssize_t dither_store(struct device *node, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct eadisp_greys *greys = to_eadisp(node)->greys;
	int dither = eadisp_parse_switch(buf);
	struct eadisp_picture *frame;

	if (dither < 0)
		return dither;

	frame = eadisp_screen_begin(greys->ea);
	WRITE_ONCE(greys->dither, dither);
	eadisp_greys_commit(greys, frame);

	return count;
}
static DEVICE_ATTR_RW(dither);

static struct attribute *eadisp_greys_attrs[] = {
	&dev_attr_threshold.attr,
	&dev_attr_dither.attr,
	NULL
};

static const struct attribute_group eadisp_greys_group = {
	.attrs = eadisp_greys_attrs,
};

/* A colour panel gets none. */
int devm_eadisp_greys_probe(struct eadisp *ea)
{
	u32 threshold = READ_ONCE(default_threshold);
	struct eadisp_greys *greys;

	if (ea->screen->frame.bpp != 1)
		return 0;

	device_property_read_u32(ea->dev, "displayvisions,threshold", &threshold);
	if (!threshold || threshold > U8_MAX)
		return dev_err_probe(ea->dev, -EINVAL, "the threshold must be from 1 to 255\n");

	greys = devm_kzalloc(ea->dev, struct_size(greys, luma, ea->width * ea->height), GFP_KERNEL);
	if (!greys)
		return -ENOMEM;

	greys->ea = ea;
	greys->threshold = threshold;
	greys->dither = READ_ONCE(default_dither) ||
			device_property_read_bool(ea->dev, "displayvisions,dither");
	eadisp_greys_set_cuts(greys);

	ea->greys = greys;
	eadisp_add_group(ea, &eadisp_greys_group);

	return 0;
}
