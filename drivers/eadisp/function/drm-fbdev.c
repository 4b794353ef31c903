// SPDX-License-Identifier: GPL-2.0
/* fbdev emulation, and what a small second panel needs on top */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/file.h>
#include <linux/moduleparam.h>
#include <linux/pagemap.h>
#include <linux/printk.h>
#include <linux/workqueue.h>

#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include <eadisp/compat.h>

#include "drm-console.h"
#include "drm-fbdev.h"
#include "drm-vblank.h"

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

/**
 * struct eadisp_fbdev - what is added to one framebuffer
 * @helper_ops: the emulation's own operations
 * @ops: our copy of them
 * @next_pan: the refresh after the last change of page; under the console's lock
 * @palette: the console's, on a monochrome panel
 */
struct eadisp_fbdev {
	const struct fb_ops *helper_ops;
	struct fb_ops ops;
	ktime_t next_pan;
	u32 palette[EADISP_CONSOLE_PALETTE_SIZE];
};

static struct eadisp_fbdev *to_eadisp_fbdev(struct fb_info *info)
{
	return container_of(info->fbops, struct eadisp_fbdev, ops);
}

static const struct fb_ops *eadisp_fb_helper_ops(struct fb_info *info)
{
	return to_eadisp_fbdev(info)->helper_ops;
}

/* Copying lines onto themselves is the one way to report damage that all kernels have. */
static void eadisp_fb_damage(struct fb_info *info, u32 top, u32 bottom)
{
	struct fb_copyarea lines = { .sy = top, .dy = top, .width = info->var.xres_virtual };

	bottom = min(bottom, info->var.yres_virtual);
	if (top >= bottom)
		return;

	lines.height = bottom - top;
	eadisp_fb_helper_ops(info)->fb_copyarea(info, &lines);
}

/*
 * The emulation reports no damage below the first page. Up to at least 6.12, it
 * also reports none for a write within one line that ends with the line.
 */
static ssize_t eadisp_fb_write(struct fb_info *info, const char __user *buf, size_t count,
			       loff_t *ppos)
{
	ssize_t done = eadisp_fb_helper_ops(info)->fb_write(info, buf, count, ppos);
	u32 pitch = info->fix.line_length, end = *ppos;

	if (done > 0 && (end > info->var.yres * pitch || (done <= pitch && end % pitch == 0)))
		eadisp_fb_damage(info, (end - (u32)done) / pitch, DIV_ROUND_UP(end, pitch));

	return done;
}

static int eadisp_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct eadisp_fbdev *fbdev = to_eadisp_fbdev(info);
	struct drm_fb_helper *helper = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* One page for each refresh. A program that has waited for it does not wait again. */
	if (var->yoffset != info->var.yoffset) {
		eadisp_vblank_sleep_until(fbdev->next_pan);
		fbdev->next_pan = eadisp_vblank_next(helper->dev);
	}

	/* Only damage leaves a shadow buffer, so fetch a later page before it is shown. */
	if (EADISP_FB_HAS_SHADOW && var->yoffset) {
		eadisp_fb_damage(info, var->yoffset, var->yoffset + info->var.yres);
		flush_work(&helper->damage_work);
	}

	return fbdev->helper_ops->fb_pan_display(var, info);
}

/*
 * The emulation lets a program spin while the panel is blanked. It also waits
 * under locks, so that two programs would get every other refresh.
 */
static int eadisp_fb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	struct drm_fb_helper *helper = info->par;

	if (cmd != FBIO_WAITFORVSYNC)
		return eadisp_fb_helper_ops(info)->fb_ioctl(info, cmd, arg);

	unlock_fb_info(info);
	eadisp_vblank_sleep_until(eadisp_vblank_next(helper->dev));
	lock_fb_info(info);

	return 0;
}

static void eadisp_fb_mono_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image text = *image;

	eadisp_console_judge_text(info, &text);
	eadisp_fb_helper_ops(info)->fb_imageblit(info, &text);
}

static void eadisp_fb_mono_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect fill = *rect;

	eadisp_console_judge_fill(info, &fill);
	eadisp_fb_helper_ops(info)->fb_fillrect(info, &fill);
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

	eadisp_fb_helper_ops(info)->fb_destroy(info);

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

static void eadisp_fbdev_override(struct eadisp_fbdev *fbdev, struct fb_info *info, bool mono)
{
	fbdev->helper_ops = info->fbops;
	fbdev->ops = *info->fbops;
	fbdev->ops.fb_write = eadisp_fb_write;
	fbdev->ops.fb_pan_display = eadisp_fb_pan_display;
	fbdev->ops.fb_ioctl = eadisp_fb_ioctl;
	if (EADISP_FB_MMAP_TAKES_PAGES)
		fbdev->ops.fb_destroy = eadisp_fb_destroy;
	if (mono) {
		fbdev->ops.fb_imageblit = eadisp_fb_mono_imageblit;
		fbdev->ops.fb_fillrect = eadisp_fb_mono_fillrect;
	}

	/* It may be open already, and carry the console. */
	console_lock();
	smp_store_release(&info->fbops, &fbdev->ops);	/* write() takes no lock */
	if (mono) {
		eadisp_console_use_palette(info, fbdev->palette);
		eadisp_console_redraw(info);
	}
	console_unlock();
}

int eadisp_fbdev_setup(struct drm_device *drm, bool mono)
{
	/* The emulation holds on to the device until the framebuffer is destroyed. */
	struct eadisp_fbdev *fbdev = drmm_kzalloc(drm, sizeof(*fbdev), GFP_KERNEL);
	struct fb_info *info;

	if (!fbdev)
		return -ENOMEM;

	drm_client_setup_with_color_mode(drm, READ_ONCE(fbdev_bpp));
	info = eadisp_fbdev_info(drm);
	if (!info)
		return 0;

	eadisp_fb_helper_never_wait(drm->fb_helper);
	eadisp_fbdev_override(fbdev, info, mono);

	/* Without a console on it nobody would set a mode, and writes would not show. */
	drm_client_modeset_commit(&drm->fb_helper->client);

	return 0;
}

bool eadisp_fbdev_owns(const struct drm_framebuffer *fb)
{
	return eadisp_fbdev_info(fb->dev) && fb->dev->fb_helper->fb == fb;
}

bool eadisp_fbdev_has_console(const struct drm_framebuffer *fb)
{
	return eadisp_fbdev_owns(fb) && READ_ONCE(eadisp_fbdev_info(fb->dev)->fbcon_par);
}
