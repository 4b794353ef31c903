// SPDX-License-Identifier: GPL-2.0
/* fbdev emulation, and what a small second panel needs on top */

#include <linux/fb.h>
#include <linux/file.h>
#include <linux/moduleparam.h>
#include <linux/mutex.h>
#include <linux/pagemap.h>
#include <linux/printk.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>

#include <eadisp/compat.h>

#include "drm-fbdev.h"

static unsigned int fbdev_bpp = 32;

static int eadisp_set_fbdev_bpp(const char *text, const struct kernel_param *param)
{
	unsigned int bpp;

	if (kstrtouint(text, 10, &bpp) || (bpp != 16 && bpp != 32))
		return -EINVAL;

	WRITE_ONCE(fbdev_bpp, bpp);
	return 0;
}

static const struct kernel_param_ops eadisp_fbdev_bpp_ops = {
	.set = eadisp_set_fbdev_bpp,
	.get = param_get_uint,
};
module_param_cb(fbdev_bpp, &eadisp_fbdev_bpp_ops, &fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Depth of /dev/fbN: 16 or 32 (default: 32)");

/* The emulation's own operations, the same for every panel, and our copy of them */
static DEFINE_MUTEX(eadisp_fb_ops_lock);
static const struct fb_ops *eadisp_fb_helper_ops;
static struct fb_ops eadisp_fb_ops;

/* Copying lines onto themselves is the one way to report damage that all kernels have. */
static void eadisp_fb_damage(struct fb_info *info, u32 top, u32 bottom)
{
	struct fb_copyarea lines = { .sy = top, .dy = top, .width = info->var.xres_virtual };

	bottom = min(bottom, info->var.yres_virtual);
	if (top >= bottom)
		return;

	lines.height = bottom - top;
	eadisp_fb_helper_ops->fb_copyarea(info, &lines);
}

/*
 * The emulation reports no damage below the first page. Up to at least 6.12, it
 * also reports none for a write within one line that ends with the line.
 */
static ssize_t eadisp_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			       loff_t *ppos)
{
	ssize_t done = eadisp_fb_helper_ops->fb_write(info, buf, count, ppos);
	u32 pitch = info->fix.line_length, end = *ppos;

	if (done > 0 && (end > info->var.yres * pitch || (done <= pitch && end % pitch == 0)))
		eadisp_fb_damage(info, (end - (u32)done) / pitch, DIV_ROUND_UP(end, pitch));

	return done;
}

/* Only damage leaves a shadow buffer, so a later page must be fetched before it is shown. */
static int eadisp_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	if (var->yoffset && !oops_in_progress) {
		eadisp_fb_damage(info, var->yoffset, var->yoffset + info->var.yres);
		flush_work(&helper->damage_work);
	}

	return eadisp_fb_helper_ops->fb_pan_display(var, info);
}

/*
 * In 6.12, mmap takes the buffer's pages from their shmem file and never gives
 * them back. Freeing that file would then loop for ever.
 */
static void eadisp_fb_destroy(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_gem_object *gem = helper->fb->obj[0];
	struct file *shmem = get_file(gem->filp);
	pgoff_t i, pages = gem->size >> PAGE_SHIFT;
	struct page *page;

	eadisp_fb_helper_ops->fb_destroy(info);

	for (i = 0; i < pages; i++) {
		page = find_get_page(shmem->f_mapping, i);
		if (!page)
			continue;
		page_folio(page)->mapping = shmem->f_mapping;
		put_page(page);
	}
	fput(shmem);
}

static struct fb_info *eadisp_fbdev_info(struct drm_device *drm)
{
	struct drm_fb_helper *helper = drm->fb_helper;

	return IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && helper && helper->fb ?
	       eadisp_fb_helper_info(helper) : NULL;
}

void eadisp_fbdev_setup(struct drm_device *drm)
{
	struct fb_info *info;

	drm_client_setup_with_color_mode(drm, READ_ONCE(fbdev_bpp));
	info = eadisp_fbdev_info(drm);
	if (!info)
		return;

	mutex_lock(&eadisp_fb_ops_lock);
	if (!eadisp_fb_helper_ops) {
		eadisp_fb_helper_ops = info->fbops;
		eadisp_fb_ops = *info->fbops;
		eadisp_fb_ops.fb_write = eadisp_fb_write;
		if (EADISP_FB_HAS_SHADOW)
			eadisp_fb_ops.fb_pan_display = eadisp_fb_pan_display;
		if (EADISP_FB_MMAP_TAKES_PAGES)
			eadisp_fb_ops.fb_destroy = eadisp_fb_destroy;
	}
	mutex_unlock(&eadisp_fb_ops_lock);
	smp_store_release(&info->fbops, &eadisp_fb_ops);	/* it may be open already */

	/* Without a console on it nobody would set a mode, and writes would not show. */
	drm_client_modeset_commit(&drm->fb_helper->client);
}

bool eadisp_fbdev_owns(const struct drm_framebuffer *fb)
{
	return eadisp_fbdev_info(fb->dev) && fb->dev->fb_helper->fb == fb;
}

bool eadisp_fbdev_has_console(const struct drm_framebuffer *fb)
{
	return eadisp_fbdev_owns(fb) && READ_ONCE(eadisp_fbdev_info(fb->dev)->fbcon_par);
}
