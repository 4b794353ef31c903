/* SPDX-License-Identifier: GPL-2.0 */
/* How far two RGB565 pictures are apart, with each channel widened to 8 bits */
#ifndef PSNR_H
#define PSNR_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* What equal pictures are given, in dB */
#define PSNR_EXACT	99

static inline uint32_t widen_rgb565(uint16_t pixel)
{
	uint32_t rgb = (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;

	return rgb | (rgb >> 5 & 0x070007) | (rgb >> 6 & 0x000300);
}

static inline double mean_squared_error(const uint16_t *a, const uint16_t *b, size_t pixels)
{
	uint64_t sum = 0;

	for (size_t i = 0; i < pixels; i++) {
		for (int shift = 0; a[i] != b[i] && shift < 24; shift += 8) {
			int d = (widen_rgb565(a[i]) >> shift & 0xff) -
				(widen_rgb565(b[i]) >> shift & 0xff);

			sum += d * d;
		}
	}
	return sum / (3.0 * pixels);
}

static inline double psnr(double error)
{
	return error ? 10 * log10(255 * 255 / error) : PSNR_EXACT;
}

#endif
