// SPDX-License-Identifier: GPL-2.0
#include <strings.h>

#include "family.h"

static const struct model models[] = {
	{ "plugl128-6", &plug_family, 128, 64, "PLUGL128-6", false },
	{ "plugs102-6", &plug_family, 102, 64, "PLUGS102-6", false },
	{ "ediptft43-a", &ediptft43_family, 480, 272, "eDIPTFT43-A", false },
	{ "ediptft32-a", &ediptft32_family, 320, 240, "eDIPTFT32-A", false },
	{ "ediptft57-a", &ediptft_family, 640, 480, "eDIPTFT57-A", false },
	{ "ediptft70-a", &ediptft_family, 800, 480, "eDIPTFT70-A", false },
	{ "edip128-6", &edip128_family, 128, 64, "eDIP128-6", false },
	{ "edip128w-6", &edip128_family, 128, 64, "eDIP128-6", true },
	{ "edip240-7", &edip240_family, 240, 128, "eDIP240-7", false },
	{ "edip240j-7", &edip240_family, 240, 128, "eDIP240-7", true },
	{ "kit129-6", &kit_family, 128, 64, NULL, false },
	{ "kit129j-6", &kit_family, 128, 64, NULL, true },
	{ "ge120-5nv24", &ge_family, 120, 32, NULL, true },
	{ "ge128-6n3v24", &ge_family, 128, 64, NULL, true },
	{ "ge128-7kv24", &ge_horizontal_family, 128, 128, NULL, true },
	{ "ge240-6k2v24", &ge_horizontal_family, 240, 64, NULL, true },
};

const char *sim_model_name(unsigned int index)
{
	return index < ARRAY_SIZE(models) ? models[index].name : NULL;
}

const struct model *model_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (!strcasecmp(name, models[i].name))
			return &models[i];
	return NULL;
}
