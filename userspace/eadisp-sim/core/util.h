/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EADISP_SIM_UTIL_H
#define EADISP_SIM_UTIL_H

#include <stddef.h>
#include <stdint.h>

#define ARRAY_SIZE(a)	(sizeof(a) / sizeof(*(a)))
#define BIT(n)		(1LL << (n))
#define ATTRIBUTE(what)	__attribute__((what))
#define __printf(a, b)	ATTRIBUTE(__format__(printf, a, b))
#define __always_unused	ATTRIBUTE(__unused__)

static inline int64_t least(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static inline int64_t most(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

static inline uint8_t reverse_bits(uint8_t byte)
{
	byte = byte << 4 | byte >> 4;
	byte = (byte & 0x33) << 2 | (byte & 0xcc) >> 2;
	return (byte & 0x55) << 1 | (byte & 0xaa) >> 1;
}

/* Both end the program when memory runs out. The first returns zeroed memory. */
void *sim_alloc(size_t size);
void *sim_realloc(void *old, size_t size);
/* FNV-1a */
uint32_t sim_hash(const void *bytes, size_t len);

/* A growing byte queue. All zeros is an empty one. */
struct fifo {
	uint8_t *memory;
	size_t size, head, len;
};

static inline uint8_t *fifo_data(const struct fifo *fifo)
{
	return fifo->memory ? fifo->memory + fifo->head : NULL;
}

static inline void fifo_clear(struct fifo *fifo)
{
	fifo->head = 0;
	fifo->len = 0;
}

void fifo_put(struct fifo *fifo, const void *bytes, size_t len);
void fifo_put_byte(struct fifo *fifo, uint8_t byte);
/* Appends text. A NUL follows it, which is not counted. */
__printf(2, 3) void fifo_printf(struct fifo *fifo, const char *format, ...);
/* Appends text with \xNN for whatever is not plain ASCII. */
void fifo_put_escaped(struct fifo *fifo, const uint8_t *bytes, size_t len);
/* @bytes may be NULL, to discard. */
size_t fifo_take(struct fifo *fifo, void *bytes, size_t max);
void fifo_free(struct fifo *fifo);

#endif
