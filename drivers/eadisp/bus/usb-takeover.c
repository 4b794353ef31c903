// SPDX-License-Identifier: GPL-2.0
/*
 * Win the module from cdc_acm, and give it back.
 *
 * USB has no driver priority, so whichever driver was loaded first gets a new
 * interface. Each one therefore gets a job that takes it from cdc_acm, unless
 * our probe has seen it by then. An interface that we let go gets a job that
 * offers it to the other drivers. A kernel that carries this driver leaves this
 * file out, and has cdc_acm ignore the device instead.
 */

#include <linux/list.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/usb.h>
#include <linux/workqueue.h>

#include <eadisp/compat.h>

#include "usb-takeover.h"

static bool leave_to_acm;
module_param(leave_to_acm, bool, 0644);
MODULE_PARM_DESC(leave_to_acm, "Leave new devices to cdc_acm, for the vendor's tools (default: no)");

struct eadisp_job {
	struct list_head node;
	struct usb_interface *intf;
	bool take;
};

static void eadisp_takeover_work(struct work_struct *work);

static DECLARE_WORK(eadisp_work, eadisp_takeover_work);
static DEFINE_MUTEX(eadisp_jobs_lock);	/* guards the next two; taken inside device locks */
static LIST_HEAD(eadisp_jobs);
static bool eadisp_started;
static struct usb_driver *eadisp_driver;
static bool eadisp_giving_back;		/* belongs to eadisp_work */

static void eadisp_job_add(struct usb_interface *intf, bool take)
{
	struct eadisp_job *job = kzalloc_obj(*job);

	if (!job)
		return;

	usb_get_dev(interface_to_usbdev(intf));
	job->intf = usb_get_intf(intf);
	job->take = take;

	mutex_lock(&eadisp_jobs_lock);
	list_add_tail(&job->node, &eadisp_jobs);
	if (eadisp_started)
		queue_work(system_long_wq, &eadisp_work);
	mutex_unlock(&eadisp_jobs_lock);
}

/* Return: whether a job to give @intf back is waiting. */
static bool eadisp_is_given_back(struct usb_interface *intf)
{
	struct eadisp_job *job;
	bool found = false;

	mutex_lock(&eadisp_jobs_lock);
	list_for_each_entry(job, &eadisp_jobs, node)
		found |= job->intf == intf && !job->take;
	mutex_unlock(&eadisp_jobs_lock);

	return found;
}

static void eadisp_take(struct usb_interface *intf)
{
	struct usb_device *udev = interface_to_usbdev(intf);
	struct device *dev = &intf->dev;
	bool take;

	/* This waits until the core has offered a new interface to the drivers. */
	usb_lock_device(udev);
	take = !READ_ONCE(leave_to_acm) && device_is_registered(dev) && dev->driver &&
	       !strcmp(dev->driver->name, "cdc_acm") && !eadisp_is_given_back(intf);
	if (take)
		device_release_driver(dev);
	usb_unlock_device(udev);

	/* Our probe gives it back if it fails, but may not get to run. */
	if (take && device_driver_attach(eadisp_usb_device_driver(eadisp_driver), dev) &&
	    !eadisp_is_given_back(intf))
		eadisp_job_add(intf, false);
}

static void eadisp_give_back(struct usb_interface *intf)
{
	struct usb_device *udev = interface_to_usbdev(intf);

	usb_lock_device(udev);
	if (device_is_registered(&intf->dev)) {
		request_module_nowait("cdc_acm");
		eadisp_giving_back = true;
		if (device_attach(&intf->dev) < 0)
			dev_warn(&intf->dev, "cannot hand the device to cdc_acm\n");
		eadisp_giving_back = false;
	}
	usb_unlock_device(udev);
}

static void eadisp_takeover_work(struct work_struct *work)
{
	struct usb_device *udev;
	struct eadisp_job *job;

	for (;;) {
		mutex_lock(&eadisp_jobs_lock);
		job = list_first_entry_or_null(&eadisp_jobs, struct eadisp_job, node);
		if (job)
			list_del(&job->node);
		mutex_unlock(&eadisp_jobs_lock);
		if (!job)
			return;

		if (job->take)
			eadisp_take(job->intf);
		else
			eadisp_give_back(job->intf);

		udev = interface_to_usbdev(job->intf);
		usb_put_intf(job->intf);
		usb_put_dev(udev);
		kfree(job);
	}
}

bool eadisp_takeover_may_probe(struct usb_interface *intf)
{
	return !READ_ONCE(leave_to_acm) && !(current_work() == &eadisp_work && eadisp_giving_back);
}

/* After a failed probe, an unbind or rmmod. An interface that is unplugged is skipped. */
void eadisp_takeover_give_back(struct usb_interface *intf)
{
	eadisp_job_add(intf, false);
}

static int eadisp_consider(struct device *dev, void *unused)
{
	/* The bus also holds whole devices, and the test for an interface is not exported. */
	if (dev->type && !strcmp(dev->type->name, "usb_interface") &&
	    usb_match_id(to_usb_interface(dev), eadisp_driver->id_table) &&
	    !eadisp_is_given_back(to_usb_interface(dev)))
		eadisp_job_add(to_usb_interface(dev), true);

	return 0;
}

/* Unlike usb_register_notify(), this also sees a device that is authorised again. */
static int eadisp_bus_event(struct notifier_block *nb, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_ADD_DEVICE)
		eadisp_consider(dev, NULL);

	return NOTIFY_DONE;
}

static struct notifier_block eadisp_bus_nb = {
	.notifier_call = eadisp_bus_event,
};

/* Do the jobs. After the driver is deregistered, that gives back all that it had. */
void eadisp_takeover_flush(void)
{
	mutex_lock(&eadisp_jobs_lock);
	eadisp_started = true;
	queue_work(system_long_wq, &eadisp_work);
	mutex_unlock(&eadisp_jobs_lock);

	flush_work(&eadisp_work);
}

/* @driver is registered. When this returns it has every device that it can have. */
int eadisp_takeover_start(struct usb_driver *driver)
{
	struct device_driver *drv = eadisp_usb_device_driver(driver);
	int ret;

	eadisp_driver = driver;
	ret = bus_register_notifier(drv->bus, &eadisp_bus_nb);
	if (ret)
		return ret;

	bus_for_each_dev(drv->bus, NULL, NULL, eadisp_consider);
	eadisp_takeover_flush();

	return 0;
}

/* Before the driver is deregistered: take nothing more. */
void eadisp_takeover_stop(void)
{
	bus_unregister_notifier(eadisp_usb_device_driver(eadisp_driver)->bus, &eadisp_bus_nb);
	flush_work(&eadisp_work);
}
