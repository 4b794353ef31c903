// SPDX-License-Identifier: GPL-2.0
#include <strings.h>

#include "family.h"

static const struct model models[] = {
	{ "plugl128-6", &plug_family, 128, 64, "PLUGL128-6" },
	{ "plugs102-6", &plug_family, 102, 64, "PLUGS102-6" },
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
