/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_FUNCTION_TTY_RUNNER_H
#define EADISP_FUNCTION_TTY_RUNNER_H

#include "tty-output.h"

/**
 * struct eadisp_runner - guarded by the link's lock
 * @out: where whole commands go
 * @begun: something else than a byte order mark has come
 * @marked: bytes of that mark
 * @splitter: the command in hand
 * @whole: it is, and @out has yet to take it
 * @echoed: bytes of an echo command that it has taken
 * @echo: the piece of that which is on its way
 */
struct eadisp_runner {
	struct eadisp_output *out;
	bool begun;
	size_t marked;
	struct eadisp_splitter splitter;
	bool whole;
	size_t echoed;
	struct eadisp_script echo;
};

bool eadisp_runner_is_ready(struct eadisp_runner *runner);
void eadisp_runner_feed(struct eadisp_runner *runner, u8 byte);
void eadisp_runner_end(struct eadisp_runner *runner);
void eadisp_runner_cut(struct eadisp_runner *runner);

#endif
