/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A test program lists its cases and ends with KTAP_MAIN(). A case is a function
 * whose name says what a user can rely on. Words on the command line pick the
 * cases whose names contain one of them.
 */
#ifndef KTAP_H
#define KTAP_H

#include <stdlib.h>
#include <linux/kernel.h>

struct ktap_case {
	const char *name;
	void (*run)(void);
};

#define KTAP_CASE(function)	{ #function, function }

#define KTAP_MAIN(...)								\
	int main(int argc, char **argv)						\
	{									\
		static const struct ktap_case cases[] = { __VA_ARGS__ };	\
										\
		exit(ktap_run(cases, ARRAY_SIZE(cases), argc, argv));		\
	}

/* A failed check ends its case. */
#define CHECK(condition)	ktap_check(condition, __FILE__, __LINE__, #condition)
#define CHECK_EQ(found, wanted)	ktap_check_range(found, wanted, true, __FILE__, __LINE__, #found)
#define CHECK_LE(found, limit)	ktap_check_range(found, limit, false, __FILE__, __LINE__, #found)

void ktap_check(bool holds, const char *file, int line, const char *text);
void ktap_check_range(long long found, long long limit, bool exactly, const char *file, int line,
		      const char *text);

/* Describe what the case is working on, to be printed if it fails. */
void ktap_context(const char *format, ...);

int ktap_run(const struct ktap_case *cases, size_t count, int argc, char **argv);

#endif
