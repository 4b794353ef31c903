// SPDX-License-Identifier: GPL-2.0
/* The drawing steps that a module may or may not get right */

#include "steps.h"

const char *eadisp_step_name(enum eadisp_step step)
{
	static const char * const names[EADISP_STEP_COUNT] = {
		[EADISP_STEP_FILL]		= "fill",
		[EADISP_STEP_INVERT]		= "invert",
		[EADISP_STEP_COPY]		= "copy",
		[EADISP_STEP_COPY_BACK]		= "scroll-up-left",
		[EADISP_STEP_COPY_FORWARD]	= "scroll-down-right",
		[EADISP_STEP_IMAGE1]		= "image-1bpp",
		[EADISP_STEP_IMAGE4]		= "image-4bpp",
		[EADISP_STEP_IMAGE8]		= "image-8bpp",
		[EADISP_STEP_IMAGE16]		= "image-16bpp",
		[EADISP_STEP_RLE]		= "rle",
		[EADISP_STEP_RLE16]		= "rle-16bpp",
		[EADISP_STEP_TRANSPARENT1]	= "transparency-1bpp",
		[EADISP_STEP_TRANSPARENT]	= "transparency",
		[EADISP_STEP_ZOOM]		= "zoom",
	};

	return names[step];
}

/* Something has to draw: without any image, that is the fill. */
u32 eadisp_steps_usable(u32 steps)
{
	return steps & EADISP_IMAGE_STEPS ? steps : steps | EADISP_STEP(FILL);
}
