/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Just enough of the kernel's headers to compile paint/ and protocol/ in
 * userspace. driver.mk makes each <linux/...> header that they use include this.
 */
#ifndef KERNEL_SHIM_H
#define KERNEL_SHIM_H

#include <ctype.h>
#include <endian.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>
#include <linux/types.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef unsigned long long u64;
typedef int16_t s16;
typedef int32_t s32;

#define U8_MAX			UINT8_MAX
#define U16_MAX			UINT16_MAX
#define U32_MAX			UINT32_MAX

#define fallthrough		__attribute__((__fallthrough__))

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK(high, low)	((2UL << (high)) - BIT(low))
#define DIV_ROUND_UP(n, d)	({ typeof(d) d_ = (d); ((n) + d_ - 1) / d_; })
#define round_up(n, to)		((((n) - 1) | ((typeof(n))(to) - 1)) + 1)
#define round_down(n, to)	((n) & ~((typeof(n))(to) - 1))

/* Linux 6.1 refuses to compare values of different types. */
#define pick(a, op, b) ({						\
	__auto_type a_ = (a);						\
	__auto_type b_ = (b);						\
	(void)((typeof(a_) *)0 == (typeof(b_) *)0);			\
	a_ op b_ ? a_ : b_;						\
})

#define min(a, b)		pick(a, <, b)
#define max(a, b)		pick(a, >, b)
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define clamp(n, low, high)	({ __auto_type n_ = max(n, low); min(n_, high); })
#define clamp_t(type, n, low, high) clamp((type)(n), (type)(low), (type)(high))
#define swap(a, b)		({					\
	__auto_type a_ = &(a);						\
	__auto_type b_ = &(b);						\
	__auto_type t_ = *a_;						\
	*a_ = *b_;							\
	*b_ = t_;							\
})

#define le64_to_cpu(n)		le64toh(n)

static inline unsigned int hweight64(u64 word)
{
	return __builtin_popcountll(word);
}

static inline unsigned long __ffs64(u64 word)
{
	return __builtin_ctzll(word);
}

static inline int fls64(u64 word)
{
	return word ? 64 - __builtin_clzll(word) : 0;
}

static inline void sort(void *base, size_t count, size_t size,
			int (*compare)(const void *, const void *), void *exchange)
{
	qsort(base, count, size, compare);
}

static inline void memset16(u16 *words, u16 value, size_t count)
{
	while (count--)
		*words++ = value;
}

#endif
