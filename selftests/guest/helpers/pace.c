// SPDX-License-Identifier: GPL-2.0
/*
 * Waits for the refresh in one of the ways that programs have, and prints how often a
 * second that returned. It fails only on what no slow machine can cause: returning too
 * often, or a count or time that is not true.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#include "lib/kms.h"

static const char usage[] =
	"usage: pace [-m HZ] [-s MS] [-a COUNT] METHOD DEVICE COUNT\n"
	"  METHOD  vsync or pan for a framebuffer; flip, setcrtc, vblank, event or query\n"
	"          for a DRM card\n"
	"  -m      for flip: set a mode with this refresh rate\n"
	"  -s      sleep for up to so long before each wait\n"
	"  -a      for vblank and event: wait for the refresh that is so far ahead";

#define SECOND		1000000000LL
/* An event's time is in whole microseconds. */
#define ROUNDING	1000

/* What a wait has told: nothing, if @time is 0. */
struct refresh {
	uint32_t count;
	long long time;
};

static struct kms kms;
static unsigned int ahead = 1;
static int fd;

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * SECOND + time.tv_nsec;
}

static struct refresh from_event(struct drm_event_vblank event)
{
	return (struct refresh){ event.sequence, event.tv_sec * SECOND + event.tv_usec * 1000LL };
}

static struct refresh by_vsync(void)
{
	uint32_t crtc = 0;

	if (ioctl(fd, FBIO_WAITFORVSYNC, &crtc))
		err(1, "FBIO_WAITFORVSYNC");
	return (struct refresh){};
}

static struct refresh by_pan(void)
{
	struct fb_var_screeninfo var;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(1, "FBIOGET_VSCREENINFO");
	var.yoffset = var.yoffset ? 0 : var.yres;
	if (ioctl(fd, FBIOPAN_DISPLAY, &var))
		err(1, "FBIOPAN_DISPLAY");
	return (struct refresh){};
}

static struct refresh by_flip(void)
{
	kms.front = !kms.front;
	return from_event(kms_page_flip(&kms));
}

static struct refresh by_setcrtc(void)
{
	kms.front = !kms.front;
	kms_set_crtc(&kms);
	return (struct refresh){};
}

static struct refresh wait_vblank(unsigned int flags, unsigned int count)
{
	union drm_wait_vblank wait = {
		.request = { .type = _DRM_VBLANK_RELATIVE | flags, .sequence = count },
	};

	if (ioctl(fd, DRM_IOCTL_WAIT_VBLANK, &wait))
		err(1, "WAIT_VBLANK");
	return (struct refresh){
		wait.reply.sequence, wait.reply.tval_sec * SECOND + wait.reply.tval_usec * 1000LL,
	};
}

static struct refresh by_vblank(void)
{
	return wait_vblank(0, ahead);
}

static struct refresh by_query(void)
{
	return wait_vblank(0, 0);
}

static struct refresh by_event(void)
{
	struct drm_event_vblank event;

	wait_vblank(_DRM_VBLANK_EVENT, ahead);
	if (read(fd, &event, sizeof(event)) != sizeof(event) || event.base.type != DRM_EVENT_VBLANK)
		errx(1, "no vblank event came");
	return from_event(event);
}

static const struct method {
	const char *name;
	struct refresh (*wait)(void);
	enum { FRAMEBUFFER, CARD, MASTER } needs;
} methods[] = {
	{ "vsync", by_vsync, FRAMEBUFFER },
	{ "pan", by_pan, FRAMEBUFFER },
	{ "flip", by_flip, MASTER },
	{ "setcrtc", by_setcrtc, MASTER },
	{ "vblank", by_vblank, CARD },
	{ "event", by_event, CARD },
	{ "query", by_query, CARD },
	{}
};

/* Returns the nanoseconds between two refreshes. A framebuffer does not tell them. */
static long long open_device(const struct method *method, const char *device, unsigned int hz)
{
	struct drm_mode_crtc crtc = {};

	if (method->needs == FRAMEBUFFER) {
		fd = open(device, O_RDWR);
		if (fd < 0)
			err(1, "%s", device);
		return SECOND / 60;
	}

	kms_open(&kms, device, 32);
	fd = kms.fd;
	if (hz)
		kms.mode.clock = hz * kms.mode.htotal * kms.mode.vtotal / 1000;
	if (method->needs == MASTER)
		kms_set_crtc(&kms);
	else
		ioctl(fd, DRM_IOCTL_DROP_MASTER, 0);

	crtc.crtc_id = kms.crtc;
	if (ioctl(fd, DRM_IOCTL_MODE_GETCRTC, &crtc) || !crtc.mode_valid)
		errx(1, "%s has no mode", device);
	return 1000000LL * crtc.mode.htotal * crtc.mode.vtotal / crtc.mode.clock;
}

static void judge(struct refresh first, struct refresh got, long long earliest, long long period)
{
	long long error = got.time - first.time - (got.count - first.count) * period;

	if (got.time > now())
		errx(1, "refresh %u lies in the future", got.count);
	if (got.time < earliest - ROUNDING)
		errx(1, "refresh %u came %lld ns before it was awaited", got.count,
		     earliest - got.time);
	if (llabs(error) > ROUNDING)
		errx(1, "refresh %u is %lld ns off the beat of refresh %u", got.count, error,
		     first.count);
}

int main(int argc, char **argv)
{
	const struct method *method = methods;
	unsigned int hz = 0, sleep_ms = 0, count;
	struct refresh first = {}, got;
	long long period, start, took;
	int option;

	while ((option = getopt(argc, argv, "m:s:a:")) != -1) {
		if (option == 'm')
			hz = atoi(optarg);
		else if (option == 's')
			sleep_ms = atoi(optarg);
		else if (option == 'a')
			ahead = atoi(optarg);
		else
			errx(2, "%s", usage);
	}
	while (argc - optind == 3 && method->name && strcmp(method->name, argv[optind]))
		method++;
	if (argc - optind != 3 || !method->name)
		errx(2, "%s", usage);
	count = atoi(argv[optind + 2]);

	period = open_device(method, argv[optind + 1], hz);
	if (period < SECOND / 60)
		errx(1, "the mode is faster than 60 Hz");

	start = now();
	for (unsigned int i = 0; i < count; i++) {
		long long asked;

		if (sleep_ms)
			usleep(random() % (sleep_ms * 1000));
		asked = now();
		got = method->wait();
		if (!i)
			first = got;
		/* A timer that is late leaves the count behind the clock for a while. */
		if (got.time)
			judge(first, got, method->wait == by_flip ? asked : 0, period);
	}
	took = now() - start;

	/* The first wait may be a short one, and the first pan does not wait. */
	if (method->wait != by_query && took < ((long long)count - 2) * period)
		errx(1, "%u waits took only %lld us", count, took / 1000);
	printf("%.2f a second, the mode %.2f\n", (double)count * SECOND / took,
	       (double)SECOND / period);
	return 0;
}
