// SPDX-License-Identifier: GPL-2.0

#include "tongue.h"

const struct tongue tongues[] = {
	{ "plugl128-6", &eadisp_plug_dialect },
	{ "ediptft43-a", &eadisp_ediptft43_dialect },
	{ "kit129-6", &eadisp_kit_dialect },
	{ "ge120-5nv24", &eadisp_ge_dialect },
	{ "edip128-6", &eadisp_edip128_dialect },
	{ "edip240-7", &eadisp_edip240_dialect },
	{ "ediptft32-a", &eadisp_ediptft_dialect },
	{ "ge128-7kv24", &eadisp_ge_rows_dialect },
};

const unsigned int tongue_count = ARRAY_SIZE(tongues);
