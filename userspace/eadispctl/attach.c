// SPDX-License-Identifier: GPL-2.0
/* eadispctl attach: give a serial port to the driver, for as long as this runs */

#include <errno.h>
#include <fcntl.h>
#include <linux/tty.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "attach.h"
#include "module.h"

static struct port port;
static struct termios old_termios;
static int latency_fd = -1;
static char old_latency[16];
static volatile sig_atomic_t stopping;

static int set_discipline(int discipline)
{
	return ioctl(port.fd, TIOCSETD, &discipline);
}

/* An FTDI adapter holds each ACK back for 16 ms, which is longer than a packet takes. */
static void lower_latency(void)
{
	char dir[PATH_MAX], path[PATH_MAX];
	struct stat status;

	if (fstat(port.fd, &status))
		return;

	make_path(dir, "/sys/dev/char/%u:%u/device", major(status.st_rdev), minor(status.st_rdev));
	if (read_file(dir, "latency_timer", old_latency, sizeof(old_latency)) ||
	    atoi(old_latency) <= 1)
		return;

	/* It stays open, as the path may come to lead to another adapter. */
	latency_fd = open(make_path(path, "%s/latency_timer", dir), O_WRONLY);
	if (latency_fd < 0 || write(latency_fd, "1", 1) < 0)
		fprintf(stderr, "eadispctl: %s will be slow, as its latency timer stays: %s\n",
			port.path, strerror(errno));
}

/* After a hang-up all of this fails, and the kernel has done what it can. Signal-safe. */
static void give_port_back(void)
{
	ioctl(port.fd, EADISP_IOC_DETACH);
	set_discipline(N_TTY);
	tcflush(port.fd, TCIOFLUSH);
	tcsetattr(port.fd, TCSANOW, &old_termios);
	ioctl(port.fd, TIOCNXCL);
	if (latency_fd >= 0 && pwrite(latency_fd, old_latency, strlen(old_latency), 0) > 0)
		close(latency_fd);
}

static void need_discipline(void)
{
	int err = set_discipline(EADISP_LDISC) ? errno : 0;

	if (!err)
		return;

	if (err == EINVAL && access("/sys/module/eadisp_serial", F_OK))
		die("the driver is not loaded; run 'modprobe eadisp-serial'");
	if (err == EINVAL || err == EOPNOTSUPP)
		die("%s is not a serial port", port.path);
	die_errno("cannot give %s to the driver", port.path);
}

static void open_port(void)
{
	int discipline;

	port.fd = open(port.path, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (port.fd < 0)
		die_errno("cannot open %s", port.path);
	if (ioctl(port.fd, TIOCGETD, &discipline))
		die("%s is not a serial port", port.path);
	if ((discipline != N_TTY && discipline != EADISP_LDISC) ||
	    flock(port.fd, LOCK_EX | LOCK_NB))
		die("%s is in use", port.path);

	/* The discipline outlives a killed attach for as long as anything has the port open. */
	if (discipline == EADISP_LDISC &&
	    (ioctl(port.fd, EADISP_IOC_DETACH) || set_discipline(N_TTY)))
		die_errno("cannot free %s", port.path);
	if (tcgetattr(port.fd, &old_termios))
		die_errno("cannot read the settings of %s", port.path);

	atexit(give_port_back);
	ioctl(port.fd, TIOCEXCL);

	/* Learn of a missing driver or right before anything is sent. */
	need_discipline();
	set_discipline(N_TTY);
}

static __noreturn void nothing_answers(void)
{
	die("nothing answers on %s. Check:\n"
	    "  - that the module has power, and a ground in common with the port\n"
	    "  - that its RxD goes to the port's TxD, and its TxD to the port's RxD\n"
	    "  - the levels: a PC's port needs a level shifter for a PLUG or an eDIP\n"
	    "  - --baud and --model, if given; a GE never answers, so it needs --model\n"
	    "  - --address, which a module needs unless its address is %d\n"
	    "  - on an eDIP, that DPROT is open; on a KIT, that RTS and CTS are wired\n"
	    "  - --reply-deadline-ms, in case it is slow to answer\n"
	    "  - dmesg or 'eadispctl report', in case the driver has refused an answer",
	    port.path, EAGER_ADDRESS);
}

/* Return: "PORT" or "PORT, address N", until the next call. */
static const char *place(const struct eadisp_attach *module)
{
	static char text[PATH_MAX];

	if (!(module->flags & EADISP_ATTACH_ADDRESS))
		return port.path;

	return make_path(text, "%s, address %u", port.path, module->address);
}

static void join(struct eadisp_attach *module)
{
	module->baud = port.baud;
	if (!ioctl(port.fd, EADISP_IOC_ATTACH, module)) {
		port.baud = module->baud;
		return;
	}

	if (errno == ERANGE)
		die("%s or a %s cannot run at %u baud", port.path, module->model, port.baud);
	if (errno == EADDRNOTAVAIL)
		die("a %s cannot have address %u", module->model, module->address);
	if (errno == EBUSY)
		die("a %s cannot share a line with a %s", module->model, port.modules[0].model);
	if (errno == ENOENT)
		die("the loaded driver knows no %s", module->model);
	if (errno == EINVAL)
		die("the loaded driver is older than this program, and lacks one of the options");
	die_errno("cannot attach %s", place(module));
}

static void announce(const struct eadisp_attach *module, const char *device)
{
	struct module *all;
	size_t i, count = module_find_all(&all);

	for (i = 0; i < count; i++)
		if (!strcmp(basename(all[i].device), device))
			printf("%s: %s on %s, %u baud\n", all[i].name, all[i].model, place(module),
			       port.baud);

	fflush(stdout);
	free(all);
}

/* Return: 0 once the driver has the module, ENODEV if it is silent, or another errno. */
static int await(const struct eadisp_attach *module)
{
	struct eadisp_probe probe = { .address = module->address };
	int err = ioctl(port.fd, EADISP_IOC_WAIT, &probe) ? errno : (int)probe.error;

	if (!err)
		announce(module, probe.device);
	else if (err != ENODEV && !stopping)
		fprintf(stderr,
			"eadispctl: the driver refuses the module on %s: %s; %s\n",
			place(module), strerror(err), "'eadispctl report' tells why");
	else if (port.count > 1 && !stopping)
		fprintf(stderr, "eadispctl: no module answers on %s\n", place(module));

	return err;
}

static void note_signal(int number)
{
	stopping = number;
}

/* Until the driver has the port, there is nothing to wind up. */
static void end_at_once(int number ATTRIBUTE(__unused__))
{
	give_port_back();
	_exit(EXIT_SUCCESS);
}

/* Without SA_RESTART, so that they end the wait for a probe */
static void catch_endings(sigset_t *endings, void (*handler)(int))
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGTERM };
	struct sigaction old, action = { .sa_handler = handler };
	size_t i;

	sigemptyset(endings);
	for (i = 0; i < ARRAY_SIZE(numbers); i++) {
		/* Respect nohup. */
		if (numbers[i] == SIGHUP && !sigaction(SIGHUP, NULL, &old) &&
		    old.sa_handler == SIG_IGN)
			continue;

		sigaddset(endings, numbers[i]);
		sigaction(numbers[i], &action, NULL);
	}
	signal(SIGPIPE, SIG_IGN);
}

static void stay(const sigset_t *endings)
{
	struct pollfd poller = { .fd = port.fd };
	sigset_t before;

	sigprocmask(SIG_BLOCK, endings, &before);
	while (!stopping)
		if (ppoll(&poller, 1, NULL, &before) > 0)
			die("%s has hung up", port.path);
}

static int run_attach(int argc, char **argv)
{
	size_t i, bound = 0, silent = 0;
	sigset_t endings;
	int err;

	attach_parse(&port, argc, argv);
	open_port();
	catch_endings(&endings, end_at_once);
	lower_latency();
	if (!attach_search(&port))
		nothing_answers();

	catch_endings(&endings, note_signal);
	need_discipline();
	for (i = 0; i < port.count; i++)
		join(&port.modules[i]);
	if (ioctl(port.fd, EADISP_IOC_START))
		die_errno("cannot start the modules on %s", port.path);

	for (i = 0; i < port.count && !stopping; i++) {
		err = await(&port.modules[i]);
		bound += !err;
		silent += err == ENODEV;
	}
	if (silent == port.count)
		nothing_answers();
	if (!bound && !stopping)
		return EXIT_FAILURE;

	stay(&endings);
	return EXIT_SUCCESS;
}

const struct command attach_command = {
	.name = "attach",
	.arguments = "[--model M] [--baud N] [--address A]... [OPTION]... PORT",
	.summary = "Drive the modules on a serial port, until a signal or a hang-up",
	.help = "The speed and the model are searched for unless given. A GE never answers, so it\n"
		"needs --model, and --baud unless it runs at 9600. A kit129j-6 needs --model too,\n"
		"as it answers like a kit129-6.\n\n"
		"  --address A[,OPTION[=VALUE]]...  a module on RS-485, and options for it alone\n"
		"  --rotation DEGREES               0, 90, 180 or 270, counter-clockwise\n"
		"  --invert                         swap bright and dark on a mono panel\n"
		"  --threshold LUMA                 mono: the least that is bright, 1 to 255\n"
		"  --dither                         mono: show greys as patterns\n"
		"  --exact-only                     colour: no rough picture before the exact one\n"
		"  --brightness STEP                to start with\n"
		"  --touch-invert-x, --touch-invert-y, --touch-swap\n"
		"  --gpio-outputs MASK              the pins that are outputs at the start\n"
		"  --gpio-levels MASK               and their levels\n"
		"  --restore-outputs                drive them again after the module restarts\n"
		"  --extension-outputs N            eDIPTFT: outputs on shift registers\n"
		"  --keypad ROWSxCOLUMNS            eDIPTFT: a key matrix on its pins\n"
		"  --key ROW:COLUMN:CODE            the Linux key code of one key; repeat it\n"
		"  --reply-delay-us N               PLUG: its pause before it drives RS-485\n"
		"\nFor a module that differs from its datasheet:\n"
		"  --force-model M                  take it for this, whatever it says\n"
		"  --touch on|off                   likewise for its touch panel\n"
		"  --packet-size N                  the longest packet, 32 to 255\n"
		"  --reply-deadline-ms N            how long to wait for an answer, up to 5000\n"
		"  --skip-steps STEP[,STEP]...      drawing steps to do without\n",
	.run = run_attach,
};
