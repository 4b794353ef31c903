// SPDX-License-Identifier: GPL-2.0
/* "eadisp-sim ctl": the other end of the control socket. */
#include <err.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include "server.h"

int control_socket(const char *path, bool listening)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM, 0);
	struct stat old;

	if (strlen(path) >= sizeof(address.sun_path))
		errx(2, "%s: too long for a socket's name", path);
	memcpy(address.sun_path, path, strlen(path));
	if (!connect(fd, (struct sockaddr *)&address, sizeof(address))) {
		if (listening)
			errx(2, "%s: another simulator listens there", path);
		return fd;
	}
	if (!listening)
		err(2, "%s", path);
	if (!lstat(path, &old) && S_ISSOCK(old.st_mode))
		unlink(path);
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)) || listen(fd, MAX_CLIENTS))
		err(2, "%s", path);
	return fd;
}

static void send_all(int fd, const void *bytes, size_t len)
{
	for (ssize_t done; len; len -= done, bytes = (const char *)bytes + done) {
		done = write(fd, bytes, len);
		if (done < 0)
			err(2, "write");
	}
}

static int pass_through(int fd)
{
	struct pollfd fds[] = { { STDIN_FILENO, POLLIN, 0 }, { fd, POLLIN, 0 } };
	char bytes[4096];
	ssize_t len;

	while (poll(fds, ARRAY_SIZE(fds), -1) > 0) {
		bool answer = fds[1].revents;

		len = read(fds[answer].fd, bytes, sizeof(bytes));
		if (len <= 0 && answer)
			return 0;
		if (len > 0) {
			send_all(answer ? STDOUT_FILENO : fd, bytes, len);
		} else {
			shutdown(fd, SHUT_WR);
			fds[0].fd = -1;
		}
	}
	err(2, "poll");
}

/* Backslashes pass as they are, for the simulator to read as escapes. */
static void put_word(struct fifo *request, const char *word)
{
	fifo_printf(request, " \"");
	for (; *word; word++)
		fifo_printf(request, *word == '"' || *word == '\n' ? "\\x%02x" : "%c", *word);
	fifo_printf(request, "\"");
}

static bool exchange(FILE *answers, struct fifo *request)
{
	char *line = NULL;
	size_t size = 0;
	bool ok;

	fifo_put_byte(request, '\n');
	send_all(fileno(answers), fifo_data(request), request->len);
	fifo_free(request);
	for (;;) {
		if (getline(&line, &size, answers) < 0)
			errx(2, "the simulator has gone");
		if (line[0] != ' ')
			break;
		fputs(line + 1, stdout);
	}
	ok = !strcmp(line, "ok\n");
	if (!ok) {
		fflush(stdout);
		fprintf(stderr, "eadisp-sim: %s", line);
	}
	free(line);
	return ok;
}

int client_main(int argc, char **argv)
{
	struct fifo request = {};
	char dir[PATH_MAX];
	FILE *answers;
	bool ok = true;

	if (argc < 2)
		errx(2, "usage: eadisp-sim ctl SOCKET COMMAND [+ COMMAND]...");
	answers = fdopen(control_socket(argv[0], false), "r");
	if (!answers)
		err(2, "%s", argv[0]);
	if (getcwd(dir, sizeof(dir))) {
		fifo_printf(&request, "cd \"");
		fifo_put_escaped(&request, (uint8_t *)dir, strlen(dir));
		fifo_printf(&request, "\"");
		ok = exchange(answers, &request);
	}
	if (!strcmp(argv[1], "-"))
		return pass_through(fileno(answers));
	for (int i = 1; ok && i <= argc; i++) {
		if (i == argc || !strcmp(argv[i], "+"))
			ok = exchange(answers, &request);
		else
			put_word(&request, argv[i]);
	}
	fclose(answers);
	return !ok;
}
