/* SPDX-License-Identifier: GPL-2.0 */
/* The simulator's reading of a command language, to hold the driver's against */
#ifndef GRAMMAR_H
#define GRAMMAR_H

#include "phrase.h"
#include "sim.h"

#define GRAMMAR_TEXT		"text"
#define GRAMMAR_OUT_OF_RANGE	"out of range"

struct grammar;

/* A parser of @model's commands that runs none of them */
struct grammar *grammar_new(const char *model);
void grammar_free(struct grammar *grammar);

size_t grammar_count(const struct grammar *grammar);
const char *grammar_name(const struct grammar *grammar, size_t index);

/*
 * Write command @index with random valid arguments. @ascii stays empty if the
 * model has no such form.
 */
void grammar_sample(struct grammar *grammar, size_t index, struct phrase *binary,
		    struct phrase *ascii);

/*
 * Return: the meaning of @bytes as the simulator logs it, or one of the two
 * words above. NULL unless they are exactly one command or character.
 */
const char *grammar_read(struct grammar *grammar, const uint8_t *bytes, size_t len);

/**
 * struct grammar_terminal - what some bytes did to a module
 * @only_text: they were whole and valid, with no command but to place the cursor
 * @column: of the cursor, from 1
 * @row: likewise
 */
struct grammar_terminal {
	bool only_text;
	unsigned int column, row;
};

/* Run @bytes at once, past the buffers and the clock. */
struct grammar_terminal grammar_run(struct sim *sim, const uint8_t *bytes, size_t len);

#endif
