// SPDX-License-Identifier: GPL-2.0
/* Counters in /sys/kernel/debug/eadisp/eadispN */

#include <linux/debugfs.h>

#include "debugfs.h"
#include "eadisp.h"
#include "screen.h"

static struct dentry *eadisp_debugfs_root;

void eadisp_debugfs_init(void)
{
	eadisp_debugfs_root = debugfs_create_dir("eadisp", NULL);
}

void eadisp_debugfs_exit(void)
{
	debugfs_remove(eadisp_debugfs_root);
}

struct dentry *eadisp_debugfs_add(struct eadisp *ea)
{
	struct dentry *dir = debugfs_create_dir(dev_name(&ea->node), eadisp_debugfs_root);
	struct eadisp_stats *stats = &ea->link.io.stats;

	debugfs_create_ulong("tx_bytes", 0444, dir, &stats->tx_bytes);
	debugfs_create_ulong("rx_bytes", 0444, dir, &stats->rx_bytes);
	debugfs_create_ulong("packets", 0444, dir, &stats->packets);
	debugfs_create_ulong("polls", 0444, dir, &stats->polls);
	debugfs_create_ulong("naks", 0444, dir, &stats->naks);
	debugfs_create_ulong("timeouts", 0444, dir, &stats->timeouts);
	debugfs_create_ulong("repeats", 0444, dir, &stats->repeats);
	debugfs_create_ulong("reply_gaps", 0444, dir, &stats->reply_gaps);
	debugfs_create_ulong("restarts", 0444, dir, &stats->restarts);
	debugfs_create_ulong("frames", 0444, dir, &ea->screen->frames);
	debugfs_create_ulong("picture_bytes", 0444, dir, &ea->screen->picture_bytes);
	debugfs_create_ulong("picture_packets", 0444, dir, &ea->screen->picture_packets);
	debugfs_create_x32("drawing_steps", 0444, dir, &ea->screen->config.steps);

	return dir;
}
