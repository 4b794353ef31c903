// SPDX-License-Identifier: GPL-2.0
/* Errors, numbers and small files */

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "eadispctl.h"

FILE *transcript;

/* Print to the standard output, and to the transcript if there is one. */
void show(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vprintf(format, args);
	va_end(args);

	va_start(args, format);
	if (transcript)
		vfprintf(transcript, format, args);
	va_end(args);
}

static __noreturn __printf(2, 0) void fail(int err, const char *format, va_list args)
{
	fflush(stdout);
	fputs("eadispctl: ", stderr);
	vfprintf(stderr, format, args);
	if (err)
		fprintf(stderr, ": %s", strerror(err));
	if ((err == EACCES || err == EPERM) && geteuid())
		fputs("; try it as root", stderr);
	fputc('\n', stderr);
	exit(EXIT_FAILURE);
}

void die(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fail(0, format, args);
}

void die_errno(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fail(errno, format, args);
}

char *make_path(char path[PATH_MAX], const char *format, ...)
{
	va_list args;
	int len;

	va_start(args, format);
	len = vsnprintf(path, PATH_MAX, format, args);
	va_end(args);
	if (len >= PATH_MAX)
		die("the path %.40s... is too long", path);

	return path;
}

/* Decimal, even with a leading zero, or hexadecimal after 0x. Exits if it is out of range. */
long parse_number(const char *what, const char *text, long min, long max)
{
	char *end;
	long value;

	errno = 0;
	value = strtol(text, &end, strcasestr(text, "0x") ? 16 : 10);
	if (errno || end == text || end[strspn(end, " \t\r\n")] || value < min || value > max)
		usage_error("%s must be a whole number from %ld to %ld, not '%s'", what, min, max,
			    text);

	return value;
}

long now_ms(void)
{
	static time_t start;
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	if (!start)
		start = now.tv_sec;

	return (now.tv_sec - start) * 1000 + now.tv_nsec / 1000000;
}

/* Read an attribute, without its last newline. Return: 0, or -1 with errno and no text. */
int read_file(const char *dir, const char *name, char *text, size_t size)
{
	char path[PATH_MAX];
	ssize_t len;
	int fd;

	*text = '\0';
	fd = open(make_path(path, "%s/%s", dir, name), O_RDONLY);
	if (fd < 0)
		return -1;
	len = read(fd, text, size - 1);
	close(fd);
	if (len < 0)
		return -1;

	text[len - (len && text[len - 1] == '\n')] = '\0';
	return 0;
}

/* Return: 0, or -1 with errno set. */
int write_file(const char *dir, const char *name, const char *text)
{
	char path[PATH_MAX];
	ssize_t len;
	int fd;

	fd = open(make_path(path, "%s/%s", dir, name), O_WRONLY);
	if (fd < 0)
		return -1;
	len = write(fd, text, strlen(text));
	close(fd);

	return len < 0 ? -1 : 0;
}
