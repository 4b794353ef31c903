// SPDX-License-Identifier: GPL-2.0
/*
 * A PNG writer without libraries. Its deflate stream is one block with the fixed
 * Huffman code. It looks for repeats only one pixel back and one row up, which
 * is where a panel's picture has most of them.
 */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "png.h"

#define MAX_SIDE	16384
#define MIN_MATCH	3
#define MAX_MATCH	258
#define WINDOW		32768
#define END_OF_BLOCK	256

struct bits {
	uint8_t *bytes;		/* zeroed */
	size_t count;
};

static void put_bits(struct bits *out, unsigned int value, int width)
{
	for (int i = 0; i < width; i++, out->count++)
		out->bytes[out->count / 8] |= (value >> i & 1) << out->count % 8;
}

/* Huffman codes alone go highest bit first. */
static void put_code(struct bits *out, unsigned int code, int width)
{
	while (width--)
		put_bits(out, code >> width, 1);
}

static void put_symbol(struct bits *out, unsigned int symbol)
{
	if (symbol < 144)
		put_code(out, 0x30 + symbol, 8);
	else if (symbol < 256)
		put_code(out, 0x190 + symbol - 144, 9);
	else if (symbol < 280)
		put_code(out, symbol - 256, 7);
	else
		put_code(out, 0xc0 + symbol - 280, 8);
}

/* Lengths and distances are a code for their top bits, and then the others as they are. */
static void put_match(struct bits *out, unsigned int length, unsigned int distance)
{
	unsigned int value = length - MIN_MATCH;
	int extra = 0;

	if (length == MAX_MATCH) {
		put_symbol(out, 285);
	} else {
		while (value >> extra > 7)
			extra++;
		put_symbol(out, 257 + 4 * extra + (value >> extra));
		put_bits(out, value, extra);
	}
	value = distance - 1;
	for (extra = 0; value >> extra > 3;)
		extra++;
	put_code(out, 2 * extra + (value >> extra), 5);
	put_bits(out, value, extra);
}

static size_t match_length(const uint8_t *data, size_t len, size_t at, size_t distance)
{
	size_t length = 0;

	if (distance > at || distance > WINDOW)
		return 0;
	while (length < MAX_MATCH && at + length < len &&
	       data[at + length] == data[at + length - distance])
		length++;
	return length;
}

static void put_be32(uint8_t *to, uint32_t value)
{
	for (int i = 0; i < 4; i++)
		to[i] = value >> (24 - 8 * i);
}

/* Returns the length of the zlib stream. */
static size_t compress(uint8_t *to, const uint8_t *data, size_t len, size_t pixel, size_t row)
{
	struct bits out = { to, 0 };
	uint32_t low = 1, high = 0;

	put_bits(&out, 0x0178, 16);	/* deflate, a window of 32 KiB */
	put_bits(&out, 3, 3);		/* the last block, with the fixed code */
	for (size_t at = 0; at < len;) {
		size_t left = match_length(data, len, at, pixel);
		size_t above = match_length(data, len, at, row);
		size_t length = above > left ? above : left;

		if (length < MIN_MATCH) {
			put_symbol(&out, data[at++]);
		} else {
			put_match(&out, length, above > left ? row : pixel);
			at += length;
		}
	}
	put_symbol(&out, END_OF_BLOCK);

	for (size_t at = 0; at < len; at++) {
		low = (low + data[at]) % 65521;
		high = (high + low) % 65521;
	}
	put_be32(to + (out.count + 7) / 8, high << 16 | low);
	return (out.count + 7) / 8 + 4;
}

static uint32_t crc32(uint32_t crc, const uint8_t *bytes, size_t len)
{
	while (len--) {
		crc ^= *bytes++;
		for (int i = 0; i < 8; i++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}
	return crc;
}

static void put_chunk(FILE *file, const char *type, const uint8_t *data, size_t len)
{
	uint8_t head[8], tail[4];

	put_be32(head, len);
	memcpy(head + 4, type, 4);
	put_be32(tail, ~crc32(crc32(~0U, head + 4, 4), data, len));
	fwrite(head, 1, sizeof(head), file);
	fwrite(data, 1, len, file);
	fwrite(tail, 1, sizeof(tail), file);
}

int png_write(FILE *file, const uint8_t *pixels, unsigned int width, unsigned int height,
	      enum png_format format, unsigned int scale)
{
	uint8_t header[13] = { [8] = 8, [9] = format == PNG_RGB ? 2 : 0 }, *rows, *packed;
	/* Each row begins with a 0: it is not filtered. */
	size_t row = 1 + (size_t)width * scale * format, len = row * height * scale;

	if (!width || !height || !scale || width > MAX_SIDE / scale || height > MAX_SIDE / scale) {
		errno = EINVAL;
		return -1;
	}
	/* No byte takes more than 11 bits. */
	rows = calloc(1, len + len * 3 / 2 + 16);
	if (!rows)
		return -1;
	packed = rows + len;
	for (size_t y = 0; y < height * scale; y++)
		for (size_t x = 0; x < width * scale; x++)
			memcpy(rows + y * row + 1 + x * format,
			       pixels + (y / scale * width + x / scale) * format, format);

	put_be32(header, width * scale);
	put_be32(header + 4, height * scale);
	fputs("\x89PNG\r\n\x1a\n", file);
	put_chunk(file, "IHDR", header, sizeof(header));
	put_chunk(file, "IDAT", packed, compress(packed, rows, len, format, row));
	put_chunk(file, "IEND", header, 0);
	free(rows);
	return fflush(file) || ferror(file) ? -1 : 0;
}
