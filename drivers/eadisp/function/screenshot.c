// SPDX-License-Identifier: GPL-2.0
/*
 * The picture as the module itself holds it, as a PBM or PPM file in sysfs.
 * Each read fetches just the rows that it needs, so that a screenshot of a slow
 * panel holds up nothing else. On a colour panel the first waits for exact pixels.
 */

#include <linux/slab.h>

#include <eadisp/compat.h>

#include "../core/screen.h"
#include "../core/sysfs.h"
#include "function.h"

/* Pixel bytes for one hardcopy, unless a single row is longer */
#define EADISP_BAND_BYTES	256
#define EADISP_BAND_HEADER_MAX	64

/* Some rows, on their way into @picture */
struct eadisp_band {
	struct eadisp_rect area;
	struct eadisp_picture picture;
	u8 *reply;
	size_t reply_max;
};

static int eadisp_screenshot_ask(struct eadisp *ea, struct eadisp_band *band, bool coded)
{
	const struct eadisp_draw_ops *draw = ea->dialect->draw;
	u32 steps = ea->screen->config.steps;
	struct eadisp_request req = {
		.script.dialect = ea->dialect, .answer.type = EADISP_REPLY_HARDCOPY,
		.buf = band->reply, .size = band->reply_max,
	};

	if (coded)
		eadisp_script_add(&req.script, EADISP_OP_CODE_HARDCOPY);
	req.script.len += draw->hardcopy_request(req.script.bytes + req.script.len, &band->area,
						 steps);

	return eadisp_link_call(&ea->link, &req) ?:
	       draw->hardcopy_decode(band->reply, req.answer.len, &band->area, steps,
				     &band->picture);
}

/* No manual describes a coded hardcopy, so it is given up if only a plain one can be read. */
static int eadisp_screenshot_fetch(struct eadisp *ea, struct eadisp_band *band)
{
	struct eadisp_quirks *quirks = &ea->link.io.quirks;
	bool coded = eadisp_dialect_has(ea->dialect, EADISP_OP_CODE_HARDCOPY) &&
		     eadisp_firmware_is_since(ea->version, ea->model->io->coding_since) &&
		     !eadisp_has_quirk(quirks, EADISP_QUIRK_NO_CODING);
	int ret = eadisp_screenshot_ask(ea, band, coded);

	if (!coded || (ret != -EPROTO && ret != -ETIMEDOUT && ret != -EIO))
		return ret;

	/* A fault of the link would hardly spoil just the coded ones on both sides of this. */
	ret = eadisp_screenshot_ask(ea, band, false);
	if (ret || !eadisp_screenshot_ask(ea, band, true))
		return ret;

	eadisp_quirk_learn(quirks, EADISP_QUIRK_NO_CODING);
	return eadisp_screenshot_ask(ea, band, false);
}

/* Return: byte @at of row @y in the file, where 1 is black and colours have 8 bits. */
static u8 eadisp_screenshot_byte(struct eadisp *ea, const struct eadisp_picture *picture,
				 unsigned int y, unsigned int at)
{
	unsigned int x = at * 8, value;

	if (picture->bpp == 1) {
		value = ((u8 *)eadisp_picture_row(picture, y))[at];
		if (!ea->screen->invert)
			value = ~value;
		return x + 8 > picture->width ? value & 0xff00 >> (picture->width - x) : value;
	}

	value = eadisp_picture_get(picture, at / 3, y);
	if (at % 3 == 1) {
		value = value >> 5 & 0x3f;
		return value << 2 | value >> 4;
	}
	value = (at % 3 ? value : value >> 11) & 0x1f;
	return value << 3 | value >> 2;
}

static ssize_t eadisp_screenshot_pixels(struct eadisp *ea, u8 *buf, size_t pos, size_t count)
{
	unsigned int bpp = ea->dialect->draw->bpp;
	size_t pitch = eadisp_picture_size(ea->width, 1, bpp);
	size_t file_pitch = bpp == 1 ? pitch : 3 * ea->width;
	size_t size = eadisp_picture_size(ea->width, ea->height, bpp);
	struct eadisp_band band = { .area.w = ea->width };
	size_t i, y = pos / file_pitch;
	void *mem;
	int ret;

	if (y >= ea->height)
		return 0;

	ret = eadisp_screen_wait_exact(ea, !pos);
	if (ret)
		return ret;

	band.area.y = y;
	band.area.h = clamp_t(size_t, EADISP_BAND_BYTES / pitch, 1, ea->height - y);
	/* Some families send eight rows at a time. */
	band.reply_max = round_up(band.area.h, 8) * pitch + EADISP_BAND_HEADER_MAX;

	mem = kvzalloc(size + band.reply_max, GFP_KERNEL);
	if (!mem)
		return -ENOMEM;
	eadisp_picture_init(&band.picture, ea->width, ea->height, bpp, mem);
	band.reply = mem + size;

	ret = eadisp_screenshot_fetch(ea, &band);
	count = min(count, (y + band.area.h) * file_pitch - pos);
	for (i = 0; !ret && i < count; i++)
		buf[i] = eadisp_screenshot_byte(ea, &band.picture, (pos + i) / file_pitch,
						(pos + i) % file_pitch);
	kvfree(mem);

	return ret ?: count;
}

static ssize_t screenshot_read(struct file *file, struct kobject *kobj,
			       eadisp_bin_attribute_t *attr, char *buf, loff_t pos, size_t count)
{
	struct eadisp *ea = to_eadisp(kobj_to_dev(kobj));
	bool mono = ea->dialect->draw->bpp == 1;
	char header[32];
	int len;

	len = scnprintf(header, sizeof(header), "%s\n%u %u\n%s", mono ? "P4" : "P6", ea->width,
			ea->height, mono ? "" : "255\n");
	if (pos < len)
		return memory_read_from_buffer(buf, count, &pos, header, len);

	return pos > INT_MAX ? 0 : eadisp_screenshot_pixels(ea, (u8 *)buf, pos - len, count);
}
static BIN_ATTR_ADMIN_RO(screenshot, 0);

static eadisp_bin_attribute_t *eadisp_screenshot_attrs[] = {
	&bin_attr_screenshot,
	NULL
};

static const struct attribute_group eadisp_screenshot_group = {
	.bin_attrs = eadisp_screenshot_attrs,
};

int eadisp_screenshot_probe(struct eadisp *ea)
{
	if (ea->dialect->draw->hardcopy_request)
		eadisp_add_group(ea, &eadisp_screenshot_group);

	return 0;
}
