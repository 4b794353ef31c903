// SPDX-License-Identifier: GPL-2.0
/* eadisp-sim: the command line. Documentation/simulator.rst describes it. */
#include <err.h>
#include <fcntl.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "server.h"

static const char usage[] =
	"Usage: eadisp-sim [OPTION]... [NAME[=VALUE]]...\n"
	"       eadisp-sim ctl SOCKET COMMAND [+ COMMAND]...\n"
	"       eadisp-sim ctl SOCKET -\n"
	"Simulate a display module, and report what its datasheet forbids.\n"
	"\n"
	"  --model MODEL     add a module to the line; what follows applies to it\n"
	"  --tty PATH        serve a USB gadget's port\n"
	"  --serial PATH     serve a UART\n"
	"  --pty LINK        serve a new pty, with LINK as the host's end\n"
	"  --relay PATH      serve SPI and I2C through the relay's character device\n"
	"  --uart PATH       serve the UART of that relay\n"
	"                    A second port leads to the same PLUG.\n"
	"  --control SOCKET  listen for control commands\n"
	"  --background      print the process id and return when ready\n"
	"  --log FILE        append commands, pin changes and violations to FILE\n"
	"  --inherit BYTES   start as an earlier host left the module\n"
	"  --boot BYTES      store and run a power-on macro\n"
	"  --macro [KIND:]NUMBER=BYTES  store a macro\n"
	"  --project NAME    name the project in the flash\n"
	"  --replay FILE     answer as the module in that report did\n"
	"  --list [KIND]     describe the named values, or name the models, quirks,\n"
	"                    switches, defects, lies, faults, settings, state or counters\n";

static const char *const kinds[] = {
	[SIM_SWITCH] = "switches", [SIM_DEFECT] = "defects", [SIM_LIE] = "lies",
	[SIM_FAULT] = "faults", [SIM_SETTING] = "settings", [SIM_STATE] = "state",
	[SIM_COUNTER] = "counters", [SIM_QUIRK] = "quirks",
};

static struct server server = {
	.port = { { .fd = -1, .edge_fd = -1 }, { .fd = -1, .edge_fd = -1, .line.link = 1 } },
	.listener = -1,
};

static struct line *const first = &server.port[0].line;
static FILE *log_file;

static void log_line(void *ctx, enum sim_log log, const char *line)
{
	static const char *const labels[SIM_LOGS] = { "command", "pin", "violation" };
	int module = (struct sim **)ctx - first->module;

	if (log == SIM_LOG_VIOLATIONS)
		warnx("violation in module %d: %s", module, line);
	if (log_file)
		fprintf(log_file, "%.3f %d %s %s\n", (double)first->now / SIM_S, module,
			labels[log], line);
}

static void add_module(const char *model)
{
	struct sim **sim = &first->module[first->modules];

	if (first->modules++ == LINE_MODULES)
		errx(2, "a line takes at most %d modules", LINE_MODULES);
	*sim = sim_new(model);
	if (!*sim)
		errx(2, "%s: no such model; see --list models", model);
	sim_on_log(*sim, log_line, sim);
	if (server.port->ops)
		sim_set(*sim, "interface", server.port->ops->interface);
}

/* The module that options apply to. If there is none yet, it is a @model. */
static struct sim *module_for(const char *model)
{
	if (!first->modules)
		add_module(model ?: sim_model_name(0));
	return first->module[first->modules - 1];
}

static struct sim *current_module(void)
{
	return module_for(NULL);
}

static int list(const char *wanted)
{
	const char *name, *help;
	bool found = wanted && !strcasecmp(wanted, "models");

	for (unsigned int i = 0; found && (name = sim_model_name(i)); i++)
		puts(name);
	for (size_t kind = 0; kind < ARRAY_SIZE(kinds); kind++) {
		if (wanted && strcasecmp(wanted, kinds[kind]))
			continue;
		found = true;
		if (!wanted)
			printf("%s:\n", kinds[kind]);
		for (int i = 0; (name = sim_value_name(current_module(), kind, i, &help)); i++) {
			if (wanted)
				puts(name);
			else
				printf("  %-26s%s\n", name, help);
		}
	}
	if (!found)
		errx(2, "%s: no such kind of value; see --help", wanted);
	return 0;
}

static void choose_port(const struct port_ops *ops)
{
	struct port *port = &server.port[!!server.port->ops];

	if (port->ops)
		errx(2, "a simulator has at most two ports");
	port->ops = ops;
	port->path = optarg;
	for (unsigned int i = 0; port == server.port && i < first->modules; i++)
		sim_set(first->module[i], "interface", ops->interface);
}

static void join_second_port(struct port *port)
{
	struct sim *sim = first->module[0];

	if (first->modules > 1 || !sim_add_link(sim, port->ops->interface))
		errx(2, "a second port needs a single PLUG");
	port->line.module[port->line.modules++] = sim;
}

static struct word unescaped(char *text)
{
	int len = words_unescape(text);

	if (len < 0)
		errx(2, "a bad escape among the bytes of an option");
	return (struct word){ text, len };
}

static void start_state(bool boot)
{
	struct word bytes = unescaped(optarg);

	if (boot) {
		sim_store_macro(current_module(), SIM_BOOT_MACRO, 0, bytes.text, bytes.len);
		sim_run_boot_macro(current_module());
	} else {
		sim_inherit(current_module(), bytes.text, bytes.len);
	}
}

static void store_macro(void)
{
	char *rest = optarg, *number = strsep(&rest, "="), *kind = strsep(&number, ":");
	const char *error = "not [KIND:]NUMBER=BYTES";
	struct word bytes;

	if (rest) {
		bytes = unescaped(rest);
		error = words_store_macro(current_module(), kind, number, &bytes);
	}
	if (error)
		errx(2, "--macro %s: %s", kind, error);
}

static void assign(void)
{
	const char *error = words_assign(current_module(), optarg);

	if (error)
		errx(2, "%s: %s", optarg, error);
}

/* Standard output is let go, so that the caller can capture the process id. */
static void go_to_background(void)
{
	pid_t pid = fork();
	int null;

	if (pid < 0)
		err(2, "fork");
	if (pid) {
		printf("%d\n", pid);
		exit(0);
	}
	null = open("/dev/null", O_RDWR);
	dup2(null, STDIN_FILENO);
	dup2(null, STDOUT_FILENO);
	close(null);
}

static int serve(const char *control, bool background)
{
	struct port *port = server.port, *end = port + SIM_LINKS;
	int64_t violations = 0;

	current_module();
	if (!control && !port->ops)
		errx(2, "give a port or a control socket; see --help");
	if (first->modules > 1 && port->ops && port->ops->interface != SIM_ON_SERIAL)
		errx(2, "only a serial line takes several modules");
	if (port[1].ops)
		join_second_port(&port[1]);
	if (control)
		server.listener = control_socket(control, true);
	for (; port < end && port->ops; port++)
		if (!port->ops->open(port))
			err(2, "%s", port->path);
	if (background)
		go_to_background();

	server_run(&server);

	if (control)
		unlink(control);
	for (unsigned int i = 0; i < first->modules; i++)
		violations += sim_get(first->module[i], "violations");
	for (port = end - 1; port >= server.port; port--) {
		if (port->ops == &pty_port)
			unlink(port->path);
		port_close(port);
		line_free(&port->line);
	}
	return violations > 0;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "model", required_argument, NULL, 'm' },
		{ "tty", required_argument, NULL, 't' },
		{ "serial", required_argument, NULL, 's' },
		{ "pty", required_argument, NULL, 'p' },
		{ "relay", required_argument, NULL, 'r' },
		{ "uart", required_argument, NULL, 'u' },
		{ "control", required_argument, NULL, 'c' },
		{ "background", no_argument, NULL, 'b' },
		{ "log", required_argument, NULL, 'l' },
		{ "inherit", required_argument, NULL, 'i' },
		{ "boot", required_argument, NULL, 'B' },
		{ "macro", required_argument, NULL, 'M' },
		{ "project", required_argument, NULL, 'P' },
		{ "replay", required_argument, NULL, 'R' },
		{ "list", optional_argument, NULL, 'L' },
		{ "help", no_argument, NULL, 'h' },
		{}
	};
	const char *control = NULL;
	bool background = false;
	int option;

	if (argc > 1 && !strcmp(argv[1], "ctl"))
		return client_main(argc - 2, argv + 2);
	/* The leading '-' keeps values in their place among the options, as option 1. */
	while ((option = getopt_long(argc, argv, "-h", options, NULL)) >= 0) {
		switch (option) {
		case 1:
			assign();
			break;
		case 'm':
			add_module(optarg);
			break;
		case 't':
			choose_port(&gadget_port);
			break;
		case 's':
			choose_port(&serial_port);
			break;
		case 'p':
			choose_port(&pty_port);
			break;
		case 'r':
			choose_port(&relay_port);
			break;
		case 'u':
			choose_port(&relay_uart_port);
			break;
		case 'c':
			control = optarg;
			break;
		case 'b':
			background = true;
			break;
		case 'l':
			log_file = fopen(optarg, "a");
			if (!log_file)
				err(2, "%s", optarg);
			setlinebuf(log_file);
			break;
		case 'i':
		case 'B':
			start_state(option == 'B');
			break;
		case 'M':
			store_macro();
			break;
		case 'P':
			sim_set_project(current_module(), unescaped(optarg).text);
			break;
		case 'R':
			report_replay(optarg, module_for);
			break;
		case 'L':
			return list(optarg ? optarg : argv[optind]);
		case 'h':
			fputs(usage, stdout);
			return 0;
		default:
			errx(2, "see --help");
		}
	}
	return serve(control, background);
}
