// SPDX-License-Identifier: GPL-2.0
/* In /sys/kernel/debug/eadisp: the counters of each module, and the records of probes */

#include <linux/debugfs.h>
#include <linux/mm.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "debugfs.h"
#include "eadisp.h"
#include "screen.h"

#define EADISP_PROBES_KEPT	16
/* For all but the bytes */
#define EADISP_PROBE_HEAD_MAX	SZ_2K

/* It outlasts its device, whose probe may have failed. */
struct eadisp_probe {
	struct list_head node;
	struct dentry *file;
	struct debugfs_blob_wrapper blob;
	char text[];
};

static struct dentry *eadisp_debugfs_root, *eadisp_debugfs_probes;
static DEFINE_MUTEX(eadisp_probes_lock);
static LIST_HEAD(eadisp_probes);

/* Drop the record called @name, and all but the newest @kept. */
static void eadisp_probes_prune(const char *name, unsigned int kept)
{
	struct eadisp_probe *probe, *next;

	list_for_each_entry_safe(probe, next, &eadisp_probes, node) {
		if (kept && strcmp(probe->file->d_name.name, name)) {
			kept--;
			continue;
		}

		debugfs_remove(probe->file);
		list_del(&probe->node);
		kvfree(probe);
	}
}

static size_t eadisp_probe_print(struct eadisp *ea, int result, const char *bytes, char *text,
				 size_t size)
{
	static const char *const buses[] = {
		[EADISP_BUS_SERIAL] = "serial", [EADISP_BUS_SPI] = "spi",
		[EADISP_BUS_I2C] = "i2c", [EADISP_BUS_USB] = "usb",
	};
	unsigned int quirk;
	size_t len;

	len = scnprintf(text, size, "device %s\nbus %s\nmodel %s\nversion %s\nstep %s\nresult %d",
			dev_name(ea->dev), buses[ea->bus->type], ea->model->name,
			ea->version[0] ? ea->version : "unknown", ea->step, result);
	for_each_set_bit(quirk, &ea->link.io.quirks.learnt, EADISP_QUIRKS)
		len += scnprintf(text + len, size - len, "\nlearnt %s", eadisp_quirk_words(quirk));

	return len + scnprintf(text + len, size - len, "%s\n", bytes);
}

/* A probe has come to its @result. Without memory or debugfs, no record is kept. */
void eadisp_debugfs_probed(struct eadisp *ea, int result)
{
	char *bytes = eadisp_record_end(&ea->link.io.record);
	size_t size = EADISP_PROBE_HEAD_MAX + (bytes ? strlen(bytes) : 0);
	struct eadisp_probe *probe = kvmalloc(struct_size(probe, text, size), GFP_KERNEL);

	if (!probe)
		goto out;

	probe->blob.data = probe->text;
	probe->blob.size = eadisp_probe_print(ea, result, bytes ?: "", probe->text, size);

	mutex_lock(&eadisp_probes_lock);
	eadisp_probes_prune(dev_name(ea->dev), EADISP_PROBES_KEPT - 1);
	probe->file = debugfs_create_blob(dev_name(ea->dev), 0400, eadisp_debugfs_probes,
					  &probe->blob);
	if (IS_ERR(probe->file))
		kvfree(probe);
	else
		list_add(&probe->node, &eadisp_probes);
	mutex_unlock(&eadisp_probes_lock);
out:
	kvfree(bytes);
}

void eadisp_debugfs_init(void)
{
	eadisp_debugfs_root = debugfs_create_dir("eadisp", NULL);
	eadisp_debugfs_probes = debugfs_create_dir("probes", eadisp_debugfs_root);
}

void eadisp_debugfs_exit(void)
{
	eadisp_probes_prune("", 0);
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
