// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

#include "server.h"

#define REOPEN_PERIOD	(50 * SIM_MS)
#define DEFAULT_TIMEOUT	(30 * SIM_S)
/* Past this much in a queue, its source is left waiting. */
#define QUEUE_LIMIT	(1024 * 1024)
#define LINE_LIMIT	4096

enum { POLL_SIGNALS, POLL_LISTENER, POLL_PORTS, POLL_CLIENTS = POLL_PORTS + SIM_LINKS };

static int64_t server_clock(void)
{
	static int64_t start;
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	if (!start)
		start = now.tv_sec * SIM_S + now.tv_nsec;
	return now.tv_sec * SIM_S + now.tv_nsec - start;
}

static void client_close(struct client *client)
{
	close(client->fd);
	if (client->dir != AT_FDCWD)
		close(client->dir);
	conditions_free(client);
	fifo_free(&client->in);
	fifo_free(&client->out);
	client->fd = -1;
}

static struct client *free_client(struct server *server)
{
	for (int i = 0; i < MAX_CLIENTS; i++)
		if (server->client[i].fd < 0)
			return &server->client[i];
	return NULL;
}

static void client_accept(struct server *server)
{
	*free_client(server) = (struct client){
		.fd = accept4(server->listener, NULL, NULL, SOCK_NONBLOCK),
		.dir = AT_FDCWD,
		.sim = server->port->line.module[0],
		.timeout = DEFAULT_TIMEOUT,
	};
}

static void client_receive(struct client *client, int events)
{
	char bytes[4096];
	ssize_t len = read(client->fd, bytes, sizeof(bytes));

	if (len > 0)
		fifo_put(&client->in, bytes, len);
	else if (!len && !client->said_all)
		client->said_all = true;
	else if (events & (POLLHUP | POLLERR))
		client_close(client);
	if (client->fd >= 0 && client->in.len > QUEUE_LIMIT) {
		fifo_clear(&client->in);
		client->said_all = true;
		client_fail(client, "a request is too long");
	}
}

static void client_send(struct client *client)
{
	ssize_t len = 0;

	if (client->out.len)
		len = write(client->fd, fifo_data(&client->out), client->out.len);
	if (len > 0)
		fifo_take(&client->out, NULL, len);
	if ((len < 0 && errno != EAGAIN) ||
	    (client->said_all && !client->out.len && !client->conditions))
		client_close(client);
}

static void port_lost(struct port *port)
{
	port_close(port);
	/* At once the first time, but never in a tight loop. */
	port->retry = most(port->retry + REOPEN_PERIOD, port->line.now);
}

static void ports_advance(struct server *server, int64_t now)
{
	struct port *port, *end = server->port + SIM_LINKS;

	for (port = server->port; port < end && port->line.modules; port++)
		line_advance(&port->line, now);
	for (port = server->port; port < end && port->ops; port++) {
		if (port->fd < 0 && now >= port->retry && !port->ops->open(port))
			port_lost(port);
		if (port->fd >= 0 && !port->ops->send(port))
			port_lost(port);
	}
}

/* Returns when to wake without an event. */
static int64_t prepare_poll(struct server *server, struct pollfd *fds)
{
	int64_t due = SIM_NEVER;

	for (int i = 0; i < SIM_LINKS; i++) {
		struct port *port = &server->port[i];

		fds[POLL_PORTS + i] = (struct pollfd){
			.fd = port->deserted ? port->edge_fd : port->fd,
			.events = (port->line.in.len < LINE_LIMIT ? POLLIN : 0) |
				  (port->unsent.len ? POLLOUT : 0),
		};
		if (port->line.modules)
			due = least(due, line_deadline(&port->line));
		if (port->ops && port->fd < 0)
			due = least(due, port->retry);
	}
	fds[POLL_LISTENER] = (struct pollfd){
		.fd = free_client(server) ? server->listener : -1,
		.events = POLLIN,
	};
	for (int i = 0; i < MAX_CLIENTS; i++) {
		struct client *client = &server->client[i];
		bool reads = !client->said_all && client->out.len < QUEUE_LIMIT;

		fds[POLL_CLIENTS + i] = (struct pollfd){
			.fd = client->fd,
			.events = (reads ? POLLIN : 0) | (client->out.len ? POLLOUT : 0),
		};
		if (client->fd >= 0 && client->conditions)
			due = least(due, client->wake);
	}
	return due;
}

static void handle_events(struct server *server, const struct pollfd *fds)
{
	struct client *client, *end = server->client + MAX_CLIENTS;
	int64_t now = server_clock();

	/*
	 * Bytes that are waiting came before any timer that is overdue: a guest that
	 * was held up must not see a packet time out.
	 */
	for (int i = 0; i < SIM_LINKS; i++) {
		struct port *port = &server->port[i];

		if (!(fds[POLL_PORTS + i].revents & ~POLLOUT))
			continue;
		line_advance(&port->line, least(now, line_deadline(&port->line) - 1));
		if (!port->ops->receive(port))
			port_lost(port);
	}
	ports_advance(server, now);

	for (int i = 0; i < MAX_CLIENTS; i++)
		if (fds[POLL_CLIENTS + i].revents & ~POLLOUT)
			client_receive(&server->client[i], fds[POLL_CLIENTS + i].revents);
	if (fds[POLL_LISTENER].revents)
		client_accept(server);
	for (;;) {
		server->stirred = false;
		for (client = server->client; client < end; client++)
			if (client->fd >= 0)
				client_serve(server, client);
		if (!server->stirred)
			break;
		ports_advance(server, now);
	}
	for (client = server->client; client < end; client++)
		if (client->fd >= 0)
			client_send(client);
}

void server_run(struct server *server)
{
	struct pollfd fds[POLL_CLIENTS + MAX_CLIENTS] = {};
	sigset_t endings;

	sigemptyset(&endings);
	sigaddset(&endings, SIGTERM);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGHUP);
	/* Where signalfd is missing, these signals simply kill. */
	fds[POLL_SIGNALS] = (struct pollfd){ signalfd(-1, &endings, 0), POLLIN, 0 };
	if (fds[POLL_SIGNALS].fd >= 0)
		sigprocmask(SIG_BLOCK, &endings, NULL);
	signal(SIGPIPE, SIG_IGN);
	for (int i = 0; i < MAX_CLIENTS; i++)
		server->client[i].fd = -1;

	handle_events(server, fds);
	while (!server->quit && !fds[POLL_SIGNALS].revents) {
		int64_t due = prepare_poll(server, fds);
		int64_t delay = due == SIM_NEVER ? 0 : most(due - server_clock(), 0);
		struct timespec timeout = { delay / SIM_S, delay % SIM_S };

		ppoll(fds, ARRAY_SIZE(fds), due == SIM_NEVER ? NULL : &timeout, NULL);
		handle_events(server, fds);
	}
	for (int i = 0; i < MAX_CLIENTS; i++)
		if (server->client[i].fd >= 0)
			client_close(&server->client[i]);
}
