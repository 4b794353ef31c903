// SPDX-License-Identifier: GPL-2.0
/*
 * Draws scenes like those of a modern toolkit, and writes them to stdout as PPM frames.
 *
 *	scene cards	pages of anti-aliased text and charts on cards
 *	scene gradients	landscapes of smooth gradients
 *	scene slide	one page of cards pushes another off the panel
 */

#include <err.h>
#include <math.h>
#include <string.h>

#include "lib/image.h"

#define WIDTH		480
#define HEIGHT		272
#define TABS_HEIGHT	40
#define SLIDE_FRAMES	16

static struct image image;

struct point {
	double x, y;
};

static uint32_t mix(uint32_t from, uint32_t to, double share)
{
	uint32_t colour = 0;

	share = fmin(fmax(share, 0), 1);
	for (int shift = 0; shift < 24; shift += 8)
		colour |= lround((from >> shift & 0xff) * (1 - share) +
				 (to >> shift & 0xff) * share) << shift;
	return colour;
}

static void blend(int x, int y, uint32_t colour, double cover)
{
	if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT)
		image.pixels[y * WIDTH + x] = mix(image.pixels[y * WIDTH + x], colour, cover);
}

/* With rounded corners, and a gradient from @top to @bottom */
static void box(int left, int up, int w, int h, double radius, uint32_t top, uint32_t bottom)
{
	for (int y = 0; y < h; y++) {
		for (int x = 0; x < w; x++) {
			double dx = fmax(radius - fmin(x, w - 1 - x) - 0.5, 0);
			double dy = fmax(radius - fmin(y, h - 1 - y) - 0.5, 0);

			blend(left + x, up + y, mix(top, bottom, (double)y / h),
			      dx && dy ? radius + 0.5 - hypot(dx, dy) : 1);
		}
	}
}

static double distance(struct point p, struct point a, struct point b)
{
	double dx = b.x - a.x, dy = b.y - a.y;
	double along = ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy + 0.000001);

	along = fmin(fmax(along, 0), 1);
	return hypot(p.x - a.x - along * dx, p.y - a.y - along * dy);
}

static void stroke(const struct point *points, int count, double width, uint32_t colour)
{
	struct point low = points[0], high = low;

	for (int i = 1; i < count; i++) {
		low = (struct point){ fmin(low.x, points[i].x), fmin(low.y, points[i].y) };
		high = (struct point){ fmax(high.x, points[i].x), fmax(high.y, points[i].y) };
	}
	for (int y = low.y - width - 1; y < high.y + width + 1; y++) {
		for (int x = low.x - width - 1; x < high.x + width + 1; x++) {
			struct point p = { x + 0.5, y + 0.5 };
			double nearest = WIDTH;

			for (int i = 1; i < count; i++)
				nearest = fmin(nearest, distance(p, points[i - 1], points[i]));
			blend(x, y, colour, width / 2 + 0.5 - nearest);
		}
	}
}

/*
 * Strokes, with a blank between them. A point is two hex digits, and the baseline
 * is at 9. A tilde comes before the control point of a curve.
 */
#define BOWL	"33~6366~6939~0906~0333"
static const char * const glyphs[128] = {
	['a'] = BOWL " 6369", ['b'] = BOWL " 0009", ['c'] = "54~4333~0306~0939~4958",
	['d'] = BOWL " 6069", ['e'] = "0666~6333~0306~0939~4958", ['f'] = "40~1013~1619 0333",
	['g'] = BOWL " 6369~6c3c~2c1b", ['h'] = "0009 06~0333~535559", ['i'] = "0309 0000",
	['k'] = "0009 5307 2559", ['l'] = "0009", ['m'] = "0309 05~0323~434549 45~4363~838589",
	['n'] = "0309 06~0333~535559", ['o'] = BOWL, ['p'] = BOWL " 030c", ['r'] = "0309 06~0333",
	['s'] = "4323~0304~0626~5657~592909", ['t'] = "1117~1939 0333",
	['u'] = "0307~0929~5956 5359", ['v'] = "033963", ['w'] = "0329446983",
	['y'] = "0339 632c", ['.'] = "0909", [':'] = "0404 0909",
	['0'] = "30~6064~6939~0905~0030", ['1'] = "023039", ['2'] = "02~1030~6063~64460969",
	['3'] = "01~1030~5052~5424~6467~6939~1908", ['4'] = "59500666",
	['5'] = "501004~1434~6467~6939~1908", ['6'] = BOWL " 06~0050", ['7'] = "006029",
	['8'] = "30~5052~5434~1412~1030 34~6467~6939~0907~0434",
	['9'] = "30~6063~6636~0603~0030 63~6919",
};

static struct point glyph_point(const char **path, struct point origin, double unit)
{
	static const char digits[] = "0123456789abc";
	const char *at = *path;

	*path += 2;
	return (struct point){ origin.x + unit * (strchr(digits, at[0]) - digits),
			       origin.y + unit * (strchr(digits, at[1]) - digits) };
}

/* Draw the stroke at @path, and move on past it. Returns its right edge. */
static double glyph_stroke(const char **path, struct point origin, double unit, uint32_t colour)
{
	struct point points[64];
	double right = origin.x;
	int count = 0;

	while (**path && **path != ' ') {
		bool curve = **path == '~';
		struct point via, from, to;

		*path += curve;
		via = glyph_point(path, origin, unit);
		from = curve ? points[count - 1] : via;
		to = curve ? glyph_point(path, origin, unit) : via;
		for (double t = curve ? 0.25 : 1; t <= 1; t += 0.25) {
			double a = (1 - t) * (1 - t), b = 2 * t * (1 - t), c = t * t;

			points[count++] = (struct point){ a * from.x + b * via.x + c * to.x,
							  a * from.y + b * via.y + c * to.y };
		}
		right = fmax(right, to.x);
	}
	*path += **path == ' ';
	stroke(points, count, 1.15 * unit, colour);
	return right;
}

static void text(double x, double y, double height, uint32_t colour, const char *words)
{
	double unit = height / 9;

	for (; *words; words++) {
		const char *path = glyphs[(int)*words] ?: "";
		double right = x + (*path ? 0 : 2 * unit);

		while (*path)
			right = fmax(right,
				     glyph_stroke(&path, (struct point){ x, y }, unit, colour));
		x = right + 2.4 * unit;
	}
}

/* A smooth curve between -1 and 1 */
static double wave(double x, int seed)
{
	return 0.6 * sin(x / (31 + 7 * seed) + 2 * seed) + 0.3 * sin(x / 17 + seed) +
	       0.1 * sin(x / 7);
}

static const struct landscape {
	uint32_t zenith, horizon, sun, ridge, valley;
	struct point sun_at;
} landscapes[] = {
	{ 0x1b2a6b, 0xffa45c, 0xfff2c0, 0x8a4a78, 0x1c1030, { 0.7, 0.42 } },
	{ 0x2f7fe0, 0xd8f0ff, 0xffffff, 0x78b890, 0x14482c, { 0.2, 0.2 } },
	{ 0x02030f, 0x284878, 0xe0e8ff, 0x304868, 0x04080f, { 0.5, 0.3 } },
	{ 0x70508f, 0xffd0c0, 0xffe890, 0xd08858, 0x502818, { 0.35, 0.5 } },
};

static void landscape(int left, int up, int w, int h, int number)
{
	const struct landscape *l = &landscapes[number];

	for (int y = 0; y < h; y++) {
		for (int x = 0; x < w; x++) {
			double away = hypot(x - l->sun_at.x * w, y - l->sun_at.y * h);
			uint32_t colour = mix(l->zenith, l->horizon, 1.5 * y / h);

			colour = mix(colour, l->sun, fmax(0.7 * exp(-4 * away / h), h / 12 - away));
			for (int hill = 0; hill < 3; hill++) {
				double curve = wave(x * 240.0 / w, number + hill);
				double below = y - h * (0.58 + 0.13 * hill + 0.07 * curve);

				colour = mix(colour,
					     mix(l->ridge, l->valley, hill / 3.0 + 2 * below / h),
					     below);
			}
			blend(left + x, up + y, colour, 1);
		}
	}
}

static const struct theme {
	uint32_t ground, edge, card, ink, faint, accent;
} themes[] = {
	{ 0xeef0f4, 0xd4d8e0, 0xffffff, 0x20242c, 0x788090, 0xe0602a },
	{ 0x14171c, 0x3c4450, 0x242a33, 0xf0f2f5, 0x98a2b0, 0x38c0a0 },
};

static void card(const struct theme *t, int x, int y, int w, int h, const char *title)
{
	box(x, y, w, h, 9, t->edge, t->edge);
	box(x + 1, y + 1, w - 2, h - 2, 8, t->card, t->card);
	text(x + 13, y + 11, 10, t->faint, title);
}

static void climate(const struct theme *t, int left)
{
	static const char * const readings[][2] = {
		{ "air inside", "23.6" }, { "humidity", "58" }, { "soil moisture", "41.7" },
	};
	struct point line[106];

	for (int i = 0; i < 3; i++) {
		card(t, left + 12 + 156 * i, 50, 144, 72, readings[i][0]);
		text(left + 27 + 156 * i, 83, 26, t->ink, readings[i][1]);
	}
	card(t, left + 12, 132, 456, 130, "temperature since midnight");
	for (int x = 0; x <= 420; x++) {
		double top = 192 + 28 * wave(x, 1);

		line[x / 4] = (struct point){ left + 30 + x, top };
		for (int y = top; y < 238; y++)
			blend(left + 30 + x, y, t->accent, (238 - y) / 130.0);
	}
	stroke(line, 106, 2.2, t->accent);
	for (int i = 0; i < 6; i++)
		text(left + 30 + 77 * i, 244, 9, t->ink, (char []){ '0' + i, ':', '0', '0', 0 });
}

static void watering(const struct theme *t, int left)
{
	static const char * const beds[] = { "tomatoes", "sweet peppers", "basil", "seedlings" };

	card(t, left + 12, 50, 456, 212, "litres left for each bed today");
	for (int i = 0; i < 4; i++) {
		int y = 88 + 43 * i, on = i != 2;

		text(left + 26, y + 3, 14, t->ink, beds[i]);
		box(left + 190, y + 6, 170, 10, 5, t->edge, t->edge);
		box(left + 190, y + 6, 150 - 31 * i, 10, 5, t->accent, t->accent);
		text(left + 372, y + 5, 12, t->ink, (char []){ '9' - 2 * i, '.', '2' + i, 0 });
		box(left + 412, y, 44, 24, 12, on ? t->accent : t->edge, on ? t->accent : t->edge);
		box(left + 415 + 20 * on, y + 3, 18, 18, 9, 0xffffff, 0xe8e8e8);
	}
}

static void weather(const struct theme *t, int left)
{
	static const char * const lines[] = {
		"a clear evening with light", "wind from the west. the", "vents close at 21:30 and",
		"open again after sunrise.",
	};

	card(t, left + 12, 50, 226, 212, "roof camera");
	landscape(left + 22, 80, 206, 172, 0);
	card(t, left + 248, 50, 220, 212, "outlook");
	text(left + 262, 82, 20, t->ink, "dry and mild");
	for (int i = 0; i < 4; i++)
		text(left + 262, 120 + 20 * i, 11, t->ink, lines[i]);
	box(left + 262, 214, 192, 36, 18, mix(t->accent, 0xffffff, 0.2), t->accent);
	text(left + 285, 225, 13, 0xffffff, "close vents now");
}

static const struct page {
	const char *name;
	void (*draw)(const struct theme *t, int left);
} pages[] = { { "climate", climate }, { "watering", watering }, { "weather", weather } };

/* Page @number, with the next one pushed in by @shift pixels */
static void show_page(const struct theme *t, int number, int shift)
{
	box(0, 0, WIDTH, HEIGHT, 0, t->ground, t->ground);
	box(0, 0, WIDTH, TABS_HEIGHT, 0, t->card, t->card);
	box(160 * number + shift / 3, TABS_HEIGHT - 3, 160, 3, 0, t->accent, t->accent);
	for (int i = 0; i < 3; i++)
		text(160 * i + 46, 12, 13, i == number + !!shift ? t->accent : t->ink,
		     pages[i].name);

	pages[number].draw(t, -shift);
	if (shift)
		pages[number + 1].draw(t, WIDTH - shift);
	image_write(&image, stdout);
}

int main(int argc, char **argv)
{
	const char *name = argc == 2 ? argv[1] : "";

	image_resize(&image, WIDTH, HEIGHT);
	if (!strcmp(name, "cards")) {
		for (int i = 0; i < 6; i++)
			show_page(&themes[i >= 4], i % 3, 0);
	} else if (!strcmp(name, "gradients")) {
		for (int i = 0; i < 4; i++) {
			landscape(0, 0, WIDTH, HEIGHT, i);
			image_write(&image, stdout);
		}
	} else if (!strcmp(name, "slide")) {
		for (int i = 0; i <= SLIDE_FRAMES + 4; i++)
			show_page(themes, 0,
				  WIDTH * (1 - pow(fmax(1 - (double)i / SLIDE_FRAMES, 0), 2)));
	} else {
		errx(2, "usage: scene cards|gradients|slide");
	}
	return 0;
}
