// SPDX-License-Identifier: GPL-2.0
/* Probe and teardown of one module, whatever its bus */

#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>

#include <eadisp/compat.h>

#include "core/debugfs.h"
#include "core/eadisp.h"
#include "core/identity.h"
#include "core/pins.h"
#include "core/screen.h"
#include "core/sideband.h"
#include "core/sysfs.h"
#include "function/function.h"
#include "link/multidrop.h"

/* All that lives as long as the node */
struct eadisp_device {
	struct eadisp ea;
	struct eadisp_screen screen;
	struct eadisp_pins pins;
	struct notifier_block nb;
	struct dentry *debugfs;
};

#define to_eadisp_device(p)	container_of(p, struct eadisp_device, ea)

static unsigned int rotation;

static bool eadisp_is_rotation(unsigned int degrees)
{
	return degrees < 360 && degrees % 90 == 0;
}

static int eadisp_set_rotation(const char *text, const struct kernel_param *param)
{
	unsigned int degrees;

	if (kstrtouint(text, 10, &degrees) || !eadisp_is_rotation(degrees))
		return -EINVAL;

	WRITE_ONCE(rotation, degrees);
	return 0;
}

static const struct kernel_param_ops eadisp_rotation_ops = {
	.set = eadisp_set_rotation,
	.get = param_get_uint,
};
module_param_cb(rotation, &eadisp_rotation_ops, &rotation, 0644);
MODULE_PARM_DESC(rotation, "Turn the picture counter-clockwise: 0, 90, 180 or 270 (default: 0)");

static DEFINE_IDA(eadisp_ida);

/* Each returns 0 for a module that lacks its function. */
static int (*const eadisp_functions[])(struct eadisp *ea) = {
	eadisp_exact_probe,
	eadisp_heal_probe,
	PTR_IF(IS_ENABLED(CONFIG_EADISP_BACKLIGHT), eadisp_backlight_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_CONTRAST), eadisp_contrast_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_DIMMING), eadisp_dimming_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_SCREENSHOT), eadisp_screenshot_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_TOUCH), eadisp_touch_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_KEYPAD), eadisp_keypad_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_BUZZER), eadisp_buzzer_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_GPIO), eadisp_gpio_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_GPIO), eadisp_extension_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_PWM), eadisp_pwm_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_IIO), eadisp_iio_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_DRM), eadisp_drm_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_TEXT_TTY), eadisp_text_tty_probe),
	PTR_IF(IS_ENABLED(CONFIG_EADISP_COMMAND_TTY), eadisp_command_tty_probe),
};

static int eadisp_announce(struct notifier_block *nb, unsigned long event, void *data)
{
	struct eadisp *ea = &container_of(nb, struct eadisp_device, nb)->ea;
	enum eadisp_link_state state = ea->link.state;
	char *env[2] = { eadisp_state_is_up(state) ? "EADISP_LINK=up" : "EADISP_LINK=down" };

	if (event == EADISP_EVENT_RESTARTED)
		ea->project[0] = '\0';
	if (event != EADISP_EVENT_STATE || eadisp_link_status(&ea->link) == -ENODEV)
		return NOTIFY_DONE;

	if (state == EADISP_LINK_RESTARTED || state == EADISP_LINK_DOWN)
		dev_warn_ratelimited(ea->dev, "link down: the module %s\n",
				     state == EADISP_LINK_DOWN ? "does not answer" :
								 "has restarted");
	kobject_uevent_env(&ea->node.kobj, KOBJ_CHANGE, env);
	sysfs_notify(&ea->node.kobj, NULL, "link_state");

	return NOTIFY_DONE;
}

static int eadisp_set_up(struct eadisp *ea)
{
	struct gpio_desc *reset;
	unsigned int i;
	int ret;

	ea->step = "settings";
	ea->rotation = READ_ONCE(rotation);
	device_property_read_u32(ea->dev, "rotation", &ea->rotation);
	if (!eadisp_is_rotation(ea->rotation))
		return dev_err_probe(ea->dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	ret = eadisp_overrides_read(ea->dev, &ea->overrides) ?:
	      eadisp_multidrop_admit(ea->bus, ea->model->limits->eager_address);
	if (ret)
		return ret;

	reset = devm_eadisp_sideband_probe(ea);
	if (IS_ERR(reset))
		return PTR_ERR(reset);

	ret = eadisp_identify(ea, reset);
	if (ret)
		return ret;

	ea->step = "settings";
	ret = eadisp_pins_probe(ea);
	if (ret)
		return ret;

	ea->step = "proof";
	ret = devm_eadisp_screen_probe(ea);
	if (ret)
		return dev_err_probe(ea->dev, ret, "cannot set up the screen\n");

	ea->step = "functions";
	eadisp_add_group(ea, &eadisp_group);
	for (i = 0; i < ARRAY_SIZE(eadisp_functions); i++) {
		ret = eadisp_functions[i] ? eadisp_functions[i](ea) : 0;
		if (ret)
			return dev_err_probe(ea->dev, ret, "%ps failed\n", eadisp_functions[i]);
	}
	eadisp_screen_start(ea);

	ret = devm_eadisp_sideband_listen(ea);
	if (!ret)
		ea->step = "done";

	return ret;
}

/* Go dark and silent for a suspend, a bus reset or a shutdown. This moves no pin. */
void eadisp_suspend(struct eadisp_bus *bus)
{
	eadisp_link_suspend(&bus->ea->link);
}
EXPORT_SYMBOL_GPL(eadisp_suspend);

/* Restore the module's state. If it does not answer yet, that follows when it does. */
void eadisp_resume(struct eadisp_bus *bus)
{
	eadisp_link_resume(&bus->ea->link);
}
EXPORT_SYMBOL_GPL(eadisp_resume);

/* At shutdown the core comes to this device before its bus. */
static int eadisp_shutdown(struct device *node)
{
	eadisp_suspend(to_eadisp(node)->bus);
	return 0;
}

static struct class eadisp_class = {
	.name = "eadisp",
	.shutdown_pre = eadisp_shutdown,
};

static void eadisp_release(struct device *node)
{
	struct eadisp *ea = to_eadisp(node);

	eadisp_link_free(&ea->link);
	ida_free(&eadisp_ida, ea->id);
	put_device(ea->dev);
	kfree(to_eadisp_device(ea));
}

static void eadisp_put(void *ea)
{
	put_device(&((struct eadisp *)ea)->node);
}

/**
 * eadisp_remove() - stop talking to the module
 * @bus: its bus, which still works unless eadisp_bus_hangup() was called
 *
 * Devres does this by itself. Only a bus that stops working before devres runs
 * has to call it.
 */
void eadisp_remove(struct eadisp_bus *bus)
{
	struct eadisp *ea = bus->ea;

	eadisp_link_stop(&ea->link);
	if (device_is_registered(&ea->node)) {
		debugfs_remove(to_eadisp_device(ea)->debugfs);
		device_del(&ea->node);
	}
}
EXPORT_SYMBOL_GPL(eadisp_remove);

static void eadisp_remove_action(void *bus)
{
	eadisp_remove(bus);
}

/**
 * devm_eadisp_probe() - find the module on a bus, and register its functions
 * @bus: filled in, and ready to move bytes
 *
 * Return: 0, or an error that has been logged. @bus is not used after an error.
 */
int devm_eadisp_probe(struct eadisp_bus *bus)
{
	struct eadisp_device *device;
	struct eadisp *ea;
	int ret;

	device = kzalloc_obj(*device);
	if (!device)
		return -ENOMEM;

	ret = ida_alloc_max(&eadisp_ida, EADISP_MAX_DEVICES - 1, GFP_KERNEL);
	if (ret < 0) {
		kfree(device);
		return ret;
	}

	ea = &device->ea;
	bus->ea = ea;
	ea->screen = &device->screen;
	ea->pins = &device->pins;
	ea->id = ret;
	ea->bus = bus;
	ea->dev = get_device(bus->dev);
	ea->model = bus->model;
	ea->dialect = bus->model->dialect;
	ea->width = bus->model->width;
	ea->height = bus->model->height;

	device_initialize(&ea->node);
	ea->node.class = &eadisp_class;
	ea->node.parent = bus->dev;
	ea->node.groups = ea->groups;
	ea->node.release = eadisp_release;
	device_set_pm_not_required(&ea->node);

	ret = devm_add_action_or_reset(bus->dev, eadisp_put, ea) ?:
	      dev_set_name(&ea->node, "eadisp%d", ea->id) ?:
	      eadisp_link_init(&ea->link, bus, ea->id);
	if (ret)
		return ret;

	ret = eadisp_set_up(ea);
	if (!ret)
		eadisp_link_announce(&ea->link);
	eadisp_debugfs_probed(ea, ret);

	/* The node comes last, so that whoever sees it finds every other. */
	ret = ret ?: device_add(&ea->node);
	if (ret) {
		eadisp_link_stop(&ea->link);
		/* The driver core logs every error but this one, and one line is enough. */
		return ret == -ENOLINK || ret == -EPROTO || ret == -EBUSY ? -ENODEV : ret;
	}

	eadisp_link_subscribe(&ea->link, &device->nb, eadisp_announce);
	device->debugfs = eadisp_debugfs_add(ea);
	dev_info(ea->dev, "%s: %s, %ux%u%s\n", dev_name(&ea->node), ea->model->product, ea->width,
		 ea->height, ea->has_touch ? ", touch" : "");

	return devm_add_action_or_reset(bus->dev, eadisp_remove_action, bus);
}
EXPORT_SYMBOL_GPL(devm_eadisp_probe);

static int __init eadisp_init(void)
{
	int ret;

	ret = class_register(&eadisp_class);
	if (ret)
		return ret;

	ret = IS_ENABLED(CONFIG_EADISP_TTY) ? eadisp_tty_init() : 0;
	if (ret) {
		class_unregister(&eadisp_class);
		return ret;
	}

	eadisp_debugfs_init();
	return 0;
}
module_init(eadisp_init);

static void __exit eadisp_exit(void)
{
	eadisp_debugfs_exit();
	if (IS_ENABLED(CONFIG_EADISP_TTY))
		eadisp_tty_exit();
	class_unregister(&eadisp_class);
}
module_exit(eadisp_exit);

MODULE_DESCRIPTION("DISPLAY VISIONS (ELECTRONIC ASSEMBLY) intelligent displays");
MODULE_LICENSE("GPL");
