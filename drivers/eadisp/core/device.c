// SPDX-License-Identifier: GPL-2.0
/* Probe and teardown of one module, whatever its bus */

#include <linux/ctype.h>
#include <linux/debugfs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>

#include <eadisp/compat.h>

#include "../function/function.h"
#include "eadisp.h"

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

static int eadisp_read_identity(struct eadisp *ea, struct eadisp_answer *info)
{
	struct eadisp_answer version = {
		.type = EADISP_REPLY_VERSION, .buf = (u8 *)ea->version,
		.size = sizeof(ea->version) - 1,
	};
	struct eadisp_script script = EADISP_SCRIPT(ea);
	unsigned int i;
	int ret;

	/* A module that cannot tell is taken for what it was declared to be. */
	if (!eadisp_dialect_has(ea->dialect, EADISP_OP_INFO)) {
		info->x = ea->model->width;
		info->y = ea->model->height;
		strscpy(ea->version, "unknown", sizeof(ea->version));
		return 0;
	}

	eadisp_script_add(&script, EADISP_OP_VERSION);
	ret = eadisp_query(ea, &script, &version);
	if (ret)
		return ret;

	ea->version[version.len] = '\0';
	for (i = 0; ea->version[i]; i++)
		if (!isascii(ea->version[i]) || !isprint(ea->version[i]))
			ea->version[i] = '?';

	script = EADISP_SCRIPT(ea);
	eadisp_script_add(&script, EADISP_OP_INFO);
	return eadisp_query(ea, &script, info);
}

/* Return: 0, or an error that has been logged. */
static int eadisp_identify(struct eadisp *ea, void *arg)
{
	struct eadisp_answer info = { .type = EADISP_REPLY_INFO };
	const struct eadisp_model *model;
	int ret;

	/* The size that a module reports may follow its orientation, so reset that first. */
	ret = eadisp_link_open(ea) ?: eadisp_do(ea, EADISP_OP_TAKE_OVER) ?:
	      eadisp_read_identity(ea, &info);
	if (ret == -ENOLINK)
		dev_err(ea->dev, "the module does not answer: check its power, wiring and speed%s\n",
			ea->dialect->framed ? ", and that DPROT is open" : "");
	else if (ret && ret != -ENODEV)
		dev_err(ea->dev, "the module takes packets but its replies make no sense (%pe): restart it\n",
			ERR_PTR(ret));
	if (ret)
		return ret;

	model = eadisp_model_sibling(ea->model, info.x, info.y);
	if (!model) {
		dev_err(ea->dev, "\"%s\" reports %ux%u pixels, which no model of the %s family has\n",
			ea->version, info.x, info.y, ea->model->product);
		return -EPROTO;
	}

	ea->model = model;
	ea->width = info.x;
	ea->height = info.y;
	ea->has_touch = info.value;
	eadisp_replies_init(ea);

	return 0;
}

static int eadisp_restore(struct eadisp *ea, void *arg)
{
	if (READ_ONCE(ea->screen.enabled) && !ea->screen.lit)
		eadisp_screen_light(ea, true);
	eadisp_notify(ea, EADISP_EVENT_RESTORE, NULL);
	eadisp_link_poll(ea);

	return 0;
}

static int eadisp_set_up(struct eadisp *ea)
{
	unsigned int i;
	int ret;

	ea->rotation = READ_ONCE(rotation);
	device_property_read_u32(ea->dev, "rotation", &ea->rotation);
	if (!eadisp_is_rotation(ea->rotation))
		return dev_err_probe(ea->dev, -EINVAL, "rotation must be 0, 90, 180 or 270\n");

	ret = eadisp_multidrop_admit(ea) ?: devm_eadisp_wiring_probe(ea);
	if (ret)
		return ret;

	/* The driver core logs every error but this one, and one line is enough. */
	if (eadisp_call(ea, eadisp_identify, NULL))
		return -ENODEV;

	ret = eadisp_pins_probe(ea);
	if (ret)
		return ret;

	ret = devm_eadisp_screen_probe(ea);
	if (ret)
		return dev_err_probe(ea->dev, ret, "cannot set up the screen\n");

	eadisp_link_start(ea);
	eadisp_add_group(ea, &eadisp_group);

	for (i = 0; i < ARRAY_SIZE(eadisp_functions); i++) {
		ret = eadisp_functions[i] ? eadisp_functions[i](ea) : 0;
		if (ret)
			return dev_err_probe(ea->dev, ret, "%ps failed\n", eadisp_functions[i]);
	}
	eadisp_call(ea, eadisp_restore, NULL);

	ret = devm_eadisp_wiring_listen(ea);
	if (ret)
		return ret;

	/* Last, so that whoever sees it finds every node */
	return device_add(&ea->node);
}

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

	eadisp_link_free(ea);
	ida_free(&eadisp_ida, ea->id);
	put_device(ea->dev);
	kfree(ea);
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

	eadisp_link_stop(ea);
	if (device_is_registered(&ea->node)) {
		debugfs_remove(ea->debugfs);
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
	struct eadisp *ea;
	int ret;

	ea = kzalloc_obj(*ea);
	if (!ea)
		return -ENOMEM;

	ret = ida_alloc_max(&eadisp_ida, EADISP_MAX_DEVICES - 1, GFP_KERNEL);
	if (ret < 0) {
		kfree(ea);
		return ret;
	}

	bus->ea = ea;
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
	      dev_set_name(&ea->node, "eadisp%d", ea->id) ?: eadisp_link_init(ea);
	if (ret)
		return ret;

	ret = eadisp_set_up(ea);
	if (ret) {
		eadisp_link_stop(ea);
		return ret;
	}

	eadisp_debugfs_add(ea);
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
