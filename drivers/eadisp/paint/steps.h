/* SPDX-License-Identifier: GPL-2.0 */
/* The drawing steps that a module may or may not get right */
#ifndef EADISP_STEPS_H
#define EADISP_STEPS_H

#include <linux/bits.h>
#include <linux/types.h>

/* Steps that the painter can do without. Masks hold BIT(step). */
enum eadisp_step {
	EADISP_STEP_FILL,		/* used all the same if there is no image step */
	EADISP_STEP_INVERT,
	EADISP_STEP_COPY,
	EADISP_STEP_COPY_BACK,		/* onto its own source, up or to the left */
	EADISP_STEP_COPY_FORWARD,	/* likewise, down or to the right */
	EADISP_STEP_IMAGE1,
	EADISP_STEP_IMAGE4,
	EADISP_STEP_IMAGE8,
	EADISP_STEP_IMAGE16,
	EADISP_STEP_RLE,		/* at 1, 4 and 8 bpp */
	EADISP_STEP_RLE16,
	EADISP_STEP_TRANSPARENT1,
	EADISP_STEP_TRANSPARENT,	/* at 4, 8 and 16 bpp */
	EADISP_STEP_ZOOM,		/* of images, for the rough pass */
	EADISP_STEP_COUNT
};

#define EADISP_ALL_STEPS	GENMASK(EADISP_STEP_COUNT - 1, 0)
#define EADISP_IMAGE_STEPS	GENMASK(EADISP_STEP_IMAGE16, EADISP_STEP_IMAGE1)
#define EADISP_COPY_STEPS	GENMASK(EADISP_STEP_COPY_FORWARD, EADISP_STEP_COPY)
#define EADISP_STEP(name)	BIT(EADISP_STEP_##name)
/* What a stamp of one colour is made of, and a stamp of several */
#define EADISP_INK_STEPS	(EADISP_STEP(IMAGE1) | EADISP_STEP(TRANSPARENT1))
#define EADISP_MOSAIC_STEPS	(EADISP_STEP(IMAGE4) | EADISP_STEP(TRANSPARENT))

/* What the proof found out about the module; these share a mask with the steps. */
#define EADISP_QUIRK_HARDCOPY		BIT(16)	/* eDIPTFT: big-endian. KIT: asked by ESC H. */
#define EADISP_QUIRK_IMAGE16_SWAPPED	BIT(17)	/* 16 bpp images are big-endian */
#define EADISP_QUIRK_IMAGE1_INVERTED	BIT(18)	/* a set bit is the background */
#define EADISP_QUIRK_UNPROVED		BIT(19)	/* steps are taken on the datasheet's word */

const char *eadisp_step_name(enum eadisp_step step);
u32 eadisp_steps_usable(u32 steps);

#endif
