// SPDX-License-Identifier: GPL-2.0
/* Runs each case in a process of its own, so that a crash fails only that case. */

#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ktap.h"

/* Only a case that hangs takes this long. */
#define TIMEOUT_S	600

static char context[256];

void ktap_context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(context, sizeof(context), format, args);
	va_end(args);
}

void ktap_check(bool holds, const char *file, int line, const char *text)
{
	if (holds)
		return;

	printf("# %s:%d: failed: %s\n", file, line, text);
	if (*context)
		printf("# with %s\n", context);
	fflush(stdout);
#ifdef KTAP_ABORTS
	abort();
#endif
	_exit(1);
}

void ktap_check_range(long long found, long long limit, bool exactly, const char *file, int line,
		      const char *text)
{
	if (exactly ? found == limit : found <= limit)
		return;

	printf("# found %lld, expected %s%lld\n", found, exactly ? "" : "at most ", limit);
	ktap_check(false, file, line, text);
}

static bool picked(const char *name, int argc, char **argv)
{
	for (int i = 1; i < argc; i++)
		if (strstr(name, argv[i]))
			return true;
	return argc < 2;
}

static bool passes(const struct ktap_case *test)
{
	int status;
	pid_t pid;

	fflush(stdout);
	pid = fork();
	if (!pid) {
		alarm(TIMEOUT_S);
		test->run();
		exit(0);
	}
	return pid > 0 && waitpid(pid, &status, 0) == pid && !status;
}

int ktap_run(const struct ktap_case *cases, size_t count, int argc, char **argv)
{
	int total = 0, number = 0, failed = 0;

	for (size_t i = 0; i < count; i++)
		total += picked(cases[i].name, argc, argv);
	printf("KTAP version 1\n1..%d\n", total);

	for (size_t i = 0; i < count; i++) {
		bool ok;

		if (!picked(cases[i].name, argc, argv))
			continue;
		ok = passes(&cases[i]);
		failed += !ok;
		printf("%s %d %s\n", ok ? "ok" : "not ok", ++number, cases[i].name);
	}
	return failed || !total;
}
