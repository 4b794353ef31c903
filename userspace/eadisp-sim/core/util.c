// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util.h"

void *sim_realloc(void *old, size_t size)
{
	void *memory = realloc(old, size ? size : 1);

	if (!memory) {
		perror("eadisp-sim");
		abort();
	}
	return memory;
}

void *sim_alloc(size_t size)
{
	return memset(sim_realloc(NULL, size), 0, size);
}

uint32_t sim_hash(const void *bytes, size_t len)
{
	const uint8_t *byte = bytes;
	uint32_t hash = 2166136261;

	while (len--)
		hash = (hash ^ *byte++) * 16777619;
	return hash;
}

/* Returns the tail, with room for @len bytes and a NUL. */
static uint8_t *fifo_reserve(struct fifo *fifo, size_t len)
{
	if (fifo->head + fifo->len + len >= fifo->size) {
		if (fifo->head)
			memmove(fifo->memory, fifo_data(fifo), fifo->len);
		fifo->head = 0;
		if (2 * (fifo->len + len) >= fifo->size) {
			fifo->size = 2 * (fifo->len + len) + 64;
			fifo->memory = sim_realloc(fifo->memory, fifo->size);
		}
	}
	return fifo_data(fifo) + fifo->len;
}

void fifo_put(struct fifo *fifo, const void *bytes, size_t len)
{
	if (len)
		memcpy(fifo_reserve(fifo, len), bytes, len);
	fifo->len += len;
}

void fifo_put_byte(struct fifo *fifo, uint8_t byte)
{
	*fifo_reserve(fifo, 1) = byte;
	fifo->len++;
}

void fifo_printf(struct fifo *fifo, const char *format, ...)
{
	size_t room = 64, len;
	va_list args;

	for (;; room = len) {
		va_start(args, format);
		len = vsnprintf((char *)fifo_reserve(fifo, room), room + 1, format, args);
		va_end(args);
		if (len <= room)
			break;
	}
	fifo->len += len;
}

void fifo_put_escaped(struct fifo *fifo, const uint8_t *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		if (bytes[i] < ' ' || bytes[i] > '~' || bytes[i] == '"' || bytes[i] == '\\')
			fifo_printf(fifo, "\\x%02x", bytes[i]);
		else
			fifo_put_byte(fifo, bytes[i]);
	}
	*fifo_reserve(fifo, 0) = '\0';
}

size_t fifo_take(struct fifo *fifo, void *bytes, size_t max)
{
	size_t len = max < fifo->len ? max : fifo->len;

	if (bytes && len)
		memcpy(bytes, fifo_data(fifo), len);
	fifo->head += len;
	fifo->len -= len;
	return len;
}

void fifo_free(struct fifo *fifo)
{
	free(fifo->memory);
	*fifo = (struct fifo){};
}
