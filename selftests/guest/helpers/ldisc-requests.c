// SPDX-License-Identifier: GPL-2.0
/* Usage: ldisc-requests PORT. Wrong uses of the line discipline, with a PLUG at address 1. */
#include <assert.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/tty.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../../../include/uapi/linux/eadisp.h"

#define NOBODY		65534
#define PLUG(...)	(&(struct eadisp_attach){ .model = "plugl128-6", __VA_ARGS__ })
#define AT(n)		.flags = EADISP_ATTACH_ADDRESS, .address = (n)

static_assert(sizeof(struct eadisp_attach) == 448, "the request's size is ABI");
static_assert(offsetof(struct eadisp_attach, skip_steps) == 344, "no ABI may need padding");
static_assert(sizeof(struct eadisp_probe) == 40, "the outcome's size is ABI");

static int fd;

static void expect(const char *what, int wanted, unsigned long request, void *arg)
{
	int found = ioctl(fd, request, arg) ? errno : 0;

	if (found != wanted)
		errx(1, "%s: errno %d, not %d", what, found, wanted);
}

static void expect_probe(unsigned int address, unsigned int wanted)
{
	struct eadisp_probe probe = { .address = address };

	expect("wait", 0, EADISP_IOC_WAIT, &probe);
	if (probe.error != wanted)
		errx(1, "probe of address %u: errno %u, not %u", address, probe.error, wanted);
}

static void become(uid_t user)
{
	if (seteuid(user))
		err(1, "seteuid");
}

int main(int argc, char **argv)
{
	struct eadisp_attach endless = { };
	char steps[EADISP_STEPS_SIZE];
	int discipline = EADISP_LDISC;

	fd = argc == 2 ? open("/dev/ptmx", O_RDWR | O_NOCTTY) : -1;
	expect("a pty's master", EOPNOTSUPP, TIOCSETD, &discipline);

	fd = open(argv[1], O_RDWR | O_NOCTTY);
	become(NOBODY);
	expect("the discipline, for a user", EPERM, TIOCSETD, &discipline);
	become(0);
	expect("the discipline", 0, TIOCSETD, &discipline);
	become(NOBODY);
	expect("a request of a user's", EPERM, EADISP_IOC_ATTACH, PLUG());
	become(0);

	memset(endless.model, 'x', sizeof(endless.model));
	expect("a name without end", EINVAL, EADISP_IOC_ATTACH, &endless);
	expect("no name", ENOENT, EADISP_IOC_ATTACH, &(struct eadisp_attach){ });
	expect("no request", EFAULT, EADISP_IOC_ATTACH, NULL);
	expect("a future flag", EINVAL, EADISP_IOC_ATTACH, PLUG(.flags = 0x40000000));
	expect("a future field", EINVAL, EADISP_IOC_ATTACH, PLUG(.reserved[22] = 1));
	expect("too many keys", EINVAL, EADISP_IOC_ATTACH, PLUG(.keys = EADISP_MAX_KEYS + 1));
	expect("touch on and off", EINVAL, EADISP_IOC_ATTACH,
	       PLUG(.flags = EADISP_ATTACH_TOUCH_ON | EADISP_ATTACH_TOUCH_OFF));
	expect("steps at no address", EFAULT, EADISP_IOC_ATTACH, PLUG(.skip_steps = 1));
	memset(steps, 'x', sizeof(steps));
	expect("steps without end", EINVAL, EADISP_IOC_ATTACH,
	       PLUG(.skip_steps = (uintptr_t)steps));
	expect("1 baud", ERANGE, EADISP_IOC_ATTACH, PLUG(.baud = 1));
	expect("address 257", EADDRNOTAVAIL, EADISP_IOC_ATTACH, PLUG(AT(257)));

	expect("address 1", 0, EADISP_IOC_ATTACH, PLUG(AT(1)));
	expect("address 1 again", EADDRINUSE, EADISP_IOC_ATTACH, PLUG(AT(1)));
	expect("no address beside it", EBUSY, EADISP_IOC_ATTACH, PLUG());
	expect("a second speed", EBUSY, EADISP_IOC_ATTACH, PLUG(AT(2), .baud = 9600));
	expect("address 7", 0, EADISP_IOC_ATTACH, PLUG(AT(7)));
	expect("an early wait", ENOENT, EADISP_IOC_WAIT, &(struct eadisp_probe){ .address = 1 });

	expect("start", 0, EADISP_IOC_START, NULL);
	expect("a second start", EBUSY, EADISP_IOC_START, NULL);
	expect("a latecomer", EBUSY, EADISP_IOC_ATTACH, PLUG(AT(3)));
	expect_probe(7, EINVAL);
	expect_probe(1, EINVAL);

	expect("detach", 0, EADISP_IOC_DETACH, NULL);
	expect("a second detach", 0, EADISP_IOC_DETACH, NULL);
	expect("a late wait", ENOENT, EADISP_IOC_WAIT, &(struct eadisp_probe){ .address = 1 });

	discipline = N_TTY;
	expect("the usual discipline", 0, TIOCSETD, &discipline);
	return 0;
}
