// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdarg.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>

#include "control.h"

void control_open(struct control *control, const char *path)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	int fd = socket(AF_UNIX, SOCK_STREAM, 0);

	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	if (fd < 0 || connect(fd, (struct sockaddr *)&address, sizeof(address)))
		err(1, "%s", path);
	control->socket = fdopen(fd, "r");
	if (!control->socket)
		err(1, "%s", path);
}

void control_ask(struct control *control, const char *format, ...)
{
	char request[512], line[sizeof(control->answer)];
	va_list args;

	va_start(args, format);
	vsnprintf(request, sizeof(request), format, args);
	va_end(args);
	dprintf(fileno(control->socket), "%s\n", request);

	while (fgets(line, sizeof(line), control->socket)) {
		line[strcspn(line, "\n")] = '\0';
		if (!strcmp(line, "ok"))
			return;
		if (line[0] != ' ')
			errx(1, "%s: %s", request, line);
		memcpy(control->answer, line + 1, sizeof(line) - 1);
	}
	errx(1, "%s: the simulator has gone", request);
}
