// SPDX-License-Identifier: GPL-2.0
/* For a report: what the kernel knows of a device, whether or not the driver has it */

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <unistd.h>

#include "eadispctl.h"
#include "report-host.h"

#define USB_DEVICES		"/sys/bus/usb/devices"
#define USB_VENDOR		"2da9"
#define USB_PRODUCT		"0ce4"
#define HEX_COLUMNS		16
#define LOG_LINES		20
#define SYSLOG_READ_ALL		3
#define SYSLOG_SIZE_BUFFER	10

void print_lines(const char *dir, const char *name)
{
	char text[4096], *line, *rest;

	if (read_file(dir, name, text, sizeof(text)) || !*text)
		strcpy(text, "(none)");
	for (line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
		show("  %s\n", line);
}

/* Return: whether @dir has any. */
bool print_files(const char *dir)
{
	char pattern[PATH_MAX], value[256];
	glob_t found;
	size_t i;

	if (glob(make_path(pattern, "%s/*", dir), 0, NULL, &found))
		return false;

	for (i = 0; i < found.gl_pathc; i++)
		if (!read_file("", found.gl_pathv[i], value, sizeof(value)))
			show("  %-17s %s\n", basename(found.gl_pathv[i]), value);
	globfree(&found);

	return true;
}

/* The log's last lines that name @device */
void print_log(const char *device)
{
	char *log, *line, *rest, *last[LOG_LINES], name[PATH_MAX];
	int size = klogctl(SYSLOG_SIZE_BUFFER, NULL, 0);
	size_t i, count = 0;

	log = size > 0 ? calloc(size + 1, 1) : NULL;
	if (!log || klogctl(SYSLOG_READ_ALL, log, size) < 0) {
		show("  (it needs root)\n");
		free(log);
		return;
	}

	make_path(name, " %s: ", device);
	for (line = strtok_r(log, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
		if (strstr(line, name))
			last[count++ % LOG_LINES] = line + strspn(line, "<0123456789>");

	for (i = count > LOG_LINES ? count - LOG_LINES : 0; i < count; i++)
		show("  %s\n", last[i % LOG_LINES]);
	free(log);
}

/* Return: whether @device is or hangs on a USB device, such as an adapter, which is then @dir. */
static bool find_usb_device(const char *device, char dir[PATH_MAX])
{
	static const char *const buses[] = { "usb", "platform", "spi", "i2c" };
	char path[PATH_MAX], *end = NULL;
	size_t i;

	for (i = 0; !end && i < ARRAY_SIZE(buses); i++)
		if (realpath(make_path(path, "/sys/bus/%s/devices/%s", buses[i], device), dir))
			end = strchr(dir, '\0');

	for (; end; end = strrchr(dir, '/')) {
		*end = '\0';
		if (!access(make_path(path, "%s/descriptors", dir), F_OK))
			return true;
	}

	return false;
}

void save_descriptors(const char *device)
{
	static const char *const names[] = { "manufacturer", "product", "speed" };
	char dir[PATH_MAX], path[PATH_MAX], text[256];
	FILE *file;
	size_t i;
	int byte;

	if (!find_usb_device(device, dir))
		return;

	fprintf(transcript, "USB descriptors of %s:", basename(dir));
	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!read_file(dir, names[i], text, sizeof(text)))
			fprintf(transcript, "\n  %-17s %s", names[i], text);

	file = fopen(make_path(path, "%s/descriptors", dir), "r");
	for (i = 0; file && (byte = getc(file)) != EOF; i++)
		fprintf(transcript, "%s%02x", i % HEX_COLUMNS ? " " : "\n  ", byte);
	fputc('\n', transcript);
	if (file)
		fclose(file);
}

/* While there is no module. Return: the first interface of one of the vendor's devices, or NULL. */
const char *find_unbound_usb(void)
{
	static char device[PATH_MAX];
	char vendor[8];
	glob_t found;
	size_t i;

	if (glob(USB_DEVICES "/*:*", 0, NULL, &found))
		return NULL;

	for (i = 0; i < found.gl_pathc && !*device; i++)
		if (!read_file(found.gl_pathv[i], "../idVendor", vendor, sizeof(vendor)) &&
		    !strcmp(vendor, USB_VENDOR))
			make_path(device, "%s", basename(found.gl_pathv[i]));
	globfree(&found);

	return *device ? device : NULL;
}

void explain_unbound_usb(const char *device)
{
	char dir[PATH_MAX], product[8], leave[4];

	read_file(make_path(dir, USB_DEVICES "/%s", device), "../idProduct", product,
		  sizeof(product));
	show("%s: the USB device " USB_VENDOR ":%s is there, but the driver does not have it\n",
	     device, product);

	show("What to try:\n");
	if (strcmp(product, USB_PRODUCT))
		show("  - The driver knows only the product " USB_PRODUCT ". Report this one.\n");
	else if (read_file("/sys/module/eadisp_usb/parameters", "leave_to_acm", leave,
			   sizeof(leave)))
		show("  - The driver is not loaded. Run 'modprobe eadisp-usb'.\n");
	else if (*leave == 'Y')
		show("  - Switch eadisp-usb's parameter leave_to_acm off, and plug it in again.\n");
	else
		show("  - Plug it in again. The kernel's log tells if the driver refuses it.\n");
}
