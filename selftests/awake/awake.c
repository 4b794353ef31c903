// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps the test rig out of a guest's suspend. A real module is not frozen with
 * its host, a suspended dummy_udc pulls its plug, and 9p does not survive the
 * reset of its virtio device.
 */
#include <linux/module.h>
#include <linux/pci.h>
#include <linux/pid.h>
#include <linux/platform_device.h>
#include <linux/sched/task.h>

static int set_pid(const char *text, const struct kernel_param *param)
{
	struct task_struct *task;
	int number;

	if (kstrtoint(text, 10, &number))
		return -EINVAL;

	rcu_read_lock();
	task = pid_task(find_vpid(number), PIDTYPE_PID);
	if (task)
		task->flags |= PF_NOFREEZE;
	rcu_read_unlock();

	return task ? 0 : -ESRCH;
}

static const struct kernel_param_ops pid_ops = { .set = set_pid };
module_param_cb(pid, &pid_ops, NULL, 0200);
MODULE_PARM_DESC(pid, "A process that the freezer is to pass over");

static int spare_gadget(struct device *dev, void *unused)
{
	if (strstarts(dev_name(dev), "dummy_udc"))
		dev_pm_syscore_device(dev, true);

	return 0;
}

static int __init awake_init(void)
{
	struct pci_dev *pci = NULL;

	for_each_pci_dev(pci)
		dev_pm_syscore_device(&pci->dev, true);

	return bus_for_each_dev(&platform_bus_type, NULL, NULL, spare_gadget);
}
module_init(awake_init);

MODULE_DESCRIPTION("Keeps eadisp's test rig out of a suspend");
MODULE_LICENSE("GPL");
