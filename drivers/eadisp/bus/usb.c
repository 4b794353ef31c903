// SPDX-License-Identifier: GPL-2.0
/* An EA PLUG on USB, where it is a CDC ACM device with two bulk endpoints */

#include <linux/module.h>
#include <linux/slab.h>
#include <linux/usb.h>
#include <linux/usb/cdc.h>

#include <eadisp/bus.h>

#include "usb-takeover.h"

#define EADISP_USB_VENDOR	0x2da9
#define EADISP_USB_PRODUCT	0x0ce4

#define EADISP_USB_TIMEOUT_MS	500

/**
 * struct eadisp_usb - one module
 * @bus: for the core
 * @control: the interface that we are bound to
 * @data: the one with the endpoints, which may be the same
 * @out: the pipe to the module
 * @urb: reads from it
 * @stalled: @urb has failed, and the next write has to start it again
 * @removed: one of the two interfaces has been disconnected
 */
struct eadisp_usb {
	struct eadisp_bus bus;
	struct usb_interface *control;
	struct usb_interface *data;
	unsigned int out;
	struct urb *urb;
	bool stalled;
	bool removed;
};

static struct usb_driver eadisp_usb_driver;

static void eadisp_usb_complete(struct urb *urb)
{
	struct eadisp_usb *usb = urb->context;

	if (!urb->status)
		eadisp_bus_receive(&usb->bus, urb->transfer_buffer, urb->actual_length);

	/* Submitting again at once would spin on a device that is being unplugged. */
	if (urb->status || usb_submit_urb(urb, GFP_ATOMIC))
		WRITE_ONCE(usb->stalled, true);
}

static int eadisp_usb_listen(struct eadisp_usb *usb)
{
	struct urb *urb = usb->urb;
	int ret;

	usb_kill_urb(urb);
	if (urb->status == -EPIPE)
		usb_clear_halt(urb->dev, urb->pipe);

	WRITE_ONCE(usb->stalled, false);
	ret = usb_submit_urb(urb, GFP_NOIO);
	if (ret)
		WRITE_ONCE(usb->stalled, true);

	return ret;
}

static int eadisp_usb_write(struct eadisp_bus *bus, const u8 *buf, size_t len)
{
	struct eadisp_usb *usb = container_of(bus, struct eadisp_usb, bus);
	struct usb_device *udev = interface_to_usbdev(usb->control);
	int ret;

	ret = READ_ONCE(usb->stalled) ? eadisp_usb_listen(usb) : 0;
	if (!ret)
		ret = usb_bulk_msg(udev, usb->out, (void *)buf, len, NULL, EADISP_USB_TIMEOUT_MS);
	if (ret == -EPIPE)
		usb_clear_halt(udev, usb->out);

	/* During a reset the core says -ENODEV too, and the device comes back. */
	if (ret && udev->state == USB_STATE_NOTATTACHED)
		return -ENODEV;
	return ret ? -EIO : len;
}

static const struct eadisp_bus_ops eadisp_usb_ops = {
	.write = eadisp_usb_write,
};

static void eadisp_usb_request(struct eadisp_usb *usb, u8 request, u16 value, const void *data,
			       u16 len)
{
	usb_control_msg_send(interface_to_usbdev(usb->control), 0, request,
			     USB_TYPE_CLASS | USB_RECIP_INTERFACE, value,
			     usb->control->cur_altsetting->desc.bInterfaceNumber, data, len,
			     EADISP_USB_TIMEOUT_MS, GFP_NOIO);
}

/* CDC firmware often stays silent until it has heard what cdc_acm says. It may also refuse it. */
static void eadisp_usb_open(struct eadisp_usb *usb)
{
	struct usb_cdc_line_coding coding = { .dwDTERate = cpu_to_le32(9600), .bDataBits = 8 };

	eadisp_usb_request(usb, USB_CDC_REQ_SET_LINE_CODING, 0, &coding, sizeof(coding));
	eadisp_usb_request(usb, USB_CDC_REQ_SET_CONTROL_LINE_STATE,
			   USB_CDC_CTRL_DTR | USB_CDC_CTRL_RTS, NULL, 0);
}

/* The union descriptor names the data interface. Without one it is the next, or the only one. */
static int eadisp_usb_find_endpoints(struct eadisp_usb *usb, struct usb_endpoint_descriptor **in,
				     struct usb_endpoint_descriptor **out)
{
	struct usb_host_interface *alt = usb->control->cur_altsetting;
	int number = alt->desc.bInterfaceNumber + 1;
	struct usb_cdc_parsed_header cdc;

	cdc_parse_cdc_header(&cdc, usb->control, alt->extra, alt->extralen);
	if (cdc.usb_cdc_union_desc &&
	    cdc.usb_cdc_union_desc->bSlaveInterface0 != alt->desc.bInterfaceNumber)
		number = cdc.usb_cdc_union_desc->bSlaveInterface0;
	usb->data = usb_ifnum_to_if(interface_to_usbdev(usb->control), number) ?: usb->control;

	if (!usb_find_common_endpoints(usb->data->cur_altsetting, in, out, NULL, NULL) &&
	    usb_endpoint_maxp(*in) && usb_endpoint_maxp(*out))
		return 0;

	dev_err(&usb->control->dev, "the module has no pair of bulk endpoints\n");
	return -ENODEV;
}

static void eadisp_usb_free_urb(void *urb)
{
	usb_kill_urb(urb);
	usb_free_urb(urb);
}

static int eadisp_usb_alloc_urb(struct eadisp_usb *usb, struct usb_endpoint_descriptor *in)
{
	struct usb_device *udev = interface_to_usbdev(usb->control);
	unsigned int size = usb_endpoint_maxp(in);
	void *buf;

	buf = devm_kmalloc(usb->bus.dev, size, GFP_KERNEL);
	if (!buf)
		return -ENOMEM;

	usb->urb = usb_alloc_urb(0, GFP_KERNEL);
	if (!usb->urb)
		return -ENOMEM;

	usb_fill_bulk_urb(usb->urb, udev, usb_rcvbulkpipe(udev, usb_endpoint_num(in)), buf, size,
			  eadisp_usb_complete, usb);
	usb->stalled = true;

	return devm_add_action_or_reset(usb->bus.dev, eadisp_usb_free_urb, usb->urb);
}

/* Let go of whichever interface the core is not taking from us right now. */
static void eadisp_usb_release(struct eadisp_usb *usb, struct usb_interface *intf)
{
	struct usb_interface *other = intf == usb->control ? usb->data : usb->control;

	usb->removed = true;
	usb_kill_urb(usb->urb);
	if (other != intf)
		usb_driver_release_interface(&eadisp_usb_driver, other);
}

static int eadisp_usb_attach(struct usb_interface *intf)
{
	struct usb_endpoint_descriptor *in, *out;
	struct eadisp_usb *usb;
	int ret;

	usb = devm_kzalloc(&intf->dev, sizeof(*usb), GFP_KERNEL);
	if (!usb)
		return -ENOMEM;

	usb->control = intf;
	usb->bus.dev = &intf->dev;
	usb->bus.ops = &eadisp_usb_ops;
	usb->bus.type = EADISP_BUS_USB;
	usb->bus.model = eadisp_model_find("plugl128-6");
	eadisp_bus_init(&usb->bus);
	usb_set_intfdata(intf, usb);

	ret = eadisp_usb_find_endpoints(usb, &in, &out) ?: eadisp_usb_alloc_urb(usb, in);
	if (ret)
		return ret;
	usb->out = usb_sndbulkpipe(interface_to_usbdev(intf), usb_endpoint_num(out));

	if (usb->data != intf) {
		ret = usb_driver_claim_interface(&eadisp_usb_driver, usb->data, usb);
		if (ret)
			return dev_err_probe(&intf->dev, ret, "cannot claim the data interface\n");
	}

	eadisp_usb_open(usb);
	ret = devm_eadisp_probe(&usb->bus);
	if (ret)
		eadisp_usb_release(usb, intf);

	return ret;
}

static int eadisp_usb_probe(struct usb_interface *intf, const struct usb_device_id *id)
{
	int ret;

	if (!eadisp_takeover_may_probe(intf))
		return -ENODEV;

	ret = eadisp_usb_attach(intf);
	if (ret)
		eadisp_takeover_give_back(intf);

	return ret;
}

static void eadisp_usb_disconnect(struct usb_interface *intf)
{
	struct usb_device *udev = interface_to_usbdev(intf);
	struct eadisp_usb *usb = usb_get_intfdata(intf);

	if (usb->removed)
		return;

	if (udev->state == USB_STATE_NOTATTACHED)
		eadisp_bus_hangup(&usb->bus);
	eadisp_remove(&usb->bus);

	/* A libusb program that detaches us has the device open, and is about to claim it. */
	if (list_empty(&udev->filelist))
		eadisp_takeover_give_back(usb->control);

	/* If that releases the control interface, it frees @usb. */
	eadisp_usb_release(usb, intf);
}

/* The core calls the rest for both interfaces. */
static int eadisp_usb_pause(struct usb_interface *intf)
{
	struct eadisp_usb *usb = usb_get_intfdata(intf);

	eadisp_suspend(&usb->bus);
	usb_kill_urb(usb->urb);

	return 0;
}

static int eadisp_usb_suspend(struct usb_interface *intf, pm_message_t message)
{
	return eadisp_usb_pause(intf);
}

static int eadisp_usb_resume(struct usb_interface *intf)
{
	struct eadisp_usb *usb = usb_get_intfdata(intf);

	if (intf == usb->control) {
		eadisp_usb_open(usb);
		eadisp_resume(&usb->bus);
	}

	return 0;
}

static const struct usb_device_id eadisp_usb_ids[] = {
	{ USB_DEVICE_INTERFACE_CLASS(EADISP_USB_VENDOR, EADISP_USB_PRODUCT, USB_CLASS_COMM) },
	{ }
};
MODULE_DEVICE_TABLE(usb, eadisp_usb_ids);

static struct usb_driver eadisp_usb_driver = {
	.name = "eadisp-usb",
	.id_table = eadisp_usb_ids,
	.probe = eadisp_usb_probe,
	.disconnect = eadisp_usb_disconnect,
	.suspend = eadisp_usb_suspend,
	.resume = eadisp_usb_resume,
	.reset_resume = eadisp_usb_resume,
	.pre_reset = eadisp_usb_pause,
	.post_reset = eadisp_usb_resume,
	/* An unbind leaves the module as the next driver expects it. */
	.soft_unbind = 1,
};

static int __init eadisp_usb_init(void)
{
	int ret;

	ret = usb_register(&eadisp_usb_driver);
	if (ret)
		return ret;

	ret = eadisp_takeover_start(&eadisp_usb_driver);
	if (ret) {
		usb_deregister(&eadisp_usb_driver);
		eadisp_takeover_flush();
	}

	return ret;
}
module_init(eadisp_usb_init);

static void __exit eadisp_usb_exit(void)
{
	eadisp_takeover_stop();
	usb_deregister(&eadisp_usb_driver);
	eadisp_takeover_flush();
}
module_exit(eadisp_usb_exit);

MODULE_DESCRIPTION("DISPLAY VISIONS EA PLUG on USB");
MODULE_LICENSE("GPL");
