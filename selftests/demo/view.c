// SPDX-License-Identifier: GPL-2.0
/*
 * Draws a simulated module on the terminal, and runs a shell on its console.
 * Keys go to that shell; the mouse is a finger, and flips the level on a pin.
 */
#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "lib/control.h"
#include "lib/image.h"

#define DUMP		"/run/view.ppm"
#define QUIT_KEY	0x1d		/* Ctrl-] */
#define TICK_MS		40
#define RESIZE_TICKS	25
#define TOP		3		/* the panel's first row and column on the terminal */
#define LEFT		2
#define OTHER_ROWS	6
#define PIN_COLUMNS	9
#define MAX_CELLS	(512 * 256)
#define MONO_LIT	0xffd030

/* The other screen, no cursor, no wrapping, and mouse reports with drags in SGR form. */
#define ENTER_MODES	"\033[?1049h\033[?25l\033[?7l\033[?1002h\033[?1006h"
#define LEAVE_MODES	"\033[?1006l\033[?1002l\033[?7h\033[?25h\033[0m\033[?1049l"
/* No signal for a resize crosses QEMU, so ask where the cursor stops. */
#define ASK_SIZE	"\033[999;999H\033[6n"

struct cell {
	uint32_t glyph, ink, paper;
};

static struct control sim;
static struct image panel;
static bool colour, finger_down;
static char **pin_names;
static int pins, console;

static struct {
	unsigned int rows, columns;		/* of the terminal */
	unsigned int dot;			/* panel pixels to a dot, each way */
	bool braille;				/* a cell has 2x4 dots, not 1x2 */
	unsigned int cell_width, cell_height;	/* in panel pixels */
	unsigned int width, height;		/* of the panel, in cells */
	long long drawn;			/* the simulator's "changes" */
	struct cell cells[MAX_CELLS];
} view;

static long long sim_get(const char *name)
{
	control_ask(&sim, "get %s", name);
	return strtoll(sim.answer, NULL, 0);
}

static bool fits(unsigned int dot, bool braille)
{
	view.dot = dot;
	view.braille = braille;
	view.cell_width = braille ? 2 * dot : dot;
	view.cell_height = 2 * view.cell_width;
	view.width = howmany(panel.width, view.cell_width);
	view.height = howmany(panel.height, view.cell_height);
	return view.width * view.height <= MAX_CELLS && view.width + 2 <= view.columns &&
	       view.height + OTHER_ROWS <= view.rows;
}

static void draw_edge(unsigned int row, const char *left, const char *right)
{
	printf("\033[%u;1H%s", row, left);
	for (unsigned int x = 0; x < view.width; x++)
		fputs("─", stdout);
	fputs(right, stdout);
}

static void lay_out(unsigned int rows, unsigned int columns)
{
	rows = MAX(rows, OTHER_ROWS + 1);
	columns = MAX(columns, 2 * PIN_COLUMNS);
	if (rows == view.rows && columns == view.columns)
		return;
	view.rows = rows;
	view.columns = columns;
	for (unsigned int dot = 1; !fits(dot, false) && (colour || !fits(dot, true)); dot++)
		;
	view.drawn = -1;
	memset(view.cells, 0, sizeof(view.cells));

	printf("\033[0m\033[2J\033[HType for the shell, click to touch or to flip an input. ");
	printf("Ctrl-] quits.");
	draw_edge(TOP - 1, "┌", "┐");
	for (unsigned int row = TOP; row < TOP + view.height; row++)
		printf("\033[%u;1H│\033[%u;%uH│", row, row, LEFT + view.width);
	draw_edge(TOP + view.height, "└", "┘");
}

/* The mean colour of the pixels under a dot. */
static uint32_t dot_at(unsigned int dot_x, unsigned int dot_y)
{
	unsigned int sum[3] = {}, area = view.dot * view.dot;

	for (unsigned int i = 0; i < area; i++) {
		unsigned int x = dot_x * view.dot + i % view.dot;
		unsigned int y = dot_y * view.dot + i / view.dot;
		uint32_t rgb = 0;

		if (x < panel.width && y < panel.height)
			rgb = panel.pixels[y * panel.width + x];
		if (rgb && !colour)
			rgb = MONO_LIT;
		for (int c = 0; c < 3; c++)
			sum[c] += rgb >> 8 * c & 0xff;
	}
	return sum[2] / area << 16 | sum[1] / area << 8 | sum[0] / area;
}

static struct cell cell_at(unsigned int x, unsigned int y)
{
	static const uint8_t braille_bit[4][2] = { { 0, 3 }, { 1, 4 }, { 2, 5 }, { 6, 7 } };
	struct cell cell = { 0x2800, MONO_LIT, 0 };
	uint32_t upper, lower;

	if (view.braille) {
		for (unsigned int i = 0; i < 8; i++)
			if (dot_at(2 * x + i % 2, 4 * y + i / 2))
				cell.glyph |= 1 << braille_bit[i / 2][i % 2];
		return cell;
	}

	/* Half blocks, chosen so that the shapes survive on a terminal without colours. */
	upper = dot_at(x, 2 * y);
	lower = dot_at(x, 2 * y + 1);
	if (upper == lower)
		cell.glyph = upper ? 0x2588 : 0x2800;
	else
		cell.glyph = upper > lower ? 0x2580 : 0x2584;
	cell.ink = MAX(upper, lower);
	cell.paper = MIN(upper, lower);
	return cell;
}

static void set_colour(int layer, uint32_t rgb)
{
	printf("\033[%d;2;%u;%u;%um", layer, rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
}

static void draw_panel(void)
{
	struct cell pen = { .ink = ~0, .paper = ~0 };
	unsigned int next = 0;

	for (unsigned int i = 0; i < view.width * view.height; i++) {
		struct cell cell = cell_at(i % view.width, i / view.width);

		if (!memcmp(&cell, &view.cells[i], sizeof(cell)))
			continue;
		if (i != next || !(i % view.width))
			printf("\033[%u;%uH", TOP + i / view.width, LEFT + i % view.width);
		if (cell.ink != pen.ink)
			set_colour(38, cell.ink);
		if (cell.paper != pen.paper)
			set_colour(48, cell.paper);
		printf("\xe2%c%c", 0x80 | (cell.glyph >> 6 & 0x3f), 0x80 | (cell.glyph & 0x3f));
		view.cells[i] = cell;
		pen = cell;
		next = i + 1;
	}
	printf("\033[0m");
}

static unsigned int pins_per_row(void)
{
	return MIN(8, view.columns / PIN_COLUMNS);
}

static void draw_pins(void)
{
	long long levels = sim_get("pins"), outputs = sim_get("outputs");

	for (int pin = 0; pin < pins; pin++) {
		int level = levels >> pin & 1;
		char text[32];

		snprintf(text, sizeof(text), "%s %s %d", pin_names[pin],
			 outputs >> pin & 1 ? "->" : "<-", level);
		printf("\033[%u;%uH", TOP + view.height + 2 + pin / pins_per_row(),
		       1 + pin % pins_per_row() * PIN_COLUMNS);
		printf("\033[%dm%-*s\033[0m", level ? 7 : 0, PIN_COLUMNS - 1, text);
	}
}

static void load_panel(void)
{
	FILE *file;

	control_ask(&sim, "dump " DUMP);
	file = fopen(DUMP, "r");
	if (!file || !image_read(&panel, file))
		err(1, DUMP);
	fclose(file);
}

static void refresh(void)
{
	long long changes = sim_get("changes");

	if (changes == view.drawn)
		return;
	view.drawn = changes;
	load_panel();
	draw_panel();
	draw_pins();
}

/* What the driver made of the finger. */
static void show_events(int evdev)
{
	static int x, y, down;
	struct input_event event;

	while (read(evdev, &event, sizeof(event)) == sizeof(event)) {
		if (event.type == EV_ABS && event.code == ABS_X)
			x = event.value;
		else if (event.type == EV_ABS && event.code == ABS_Y)
			y = event.value;
		else if (event.type == EV_KEY && event.code == BTN_TOUCH)
			down = event.value;
		else if (event.type == EV_SYN)
			printf("\033[%u;1Hevdev: %s at %d,%d\033[K", TOP + view.height + 1,
			       down ? "touched" : "released", x, y);
	}
}

static void click_pin(int column, int row)
{
	int pin = row * pins_per_row() + column / PIN_COLUMNS;
	char name[16];

	if (row < 0 || column / PIN_COLUMNS >= (int)pins_per_row() || pin >= pins)
		return;
	snprintf(name, sizeof(name), "in%d", pin + 1);
	control_ask(&sim, "set %s=%d", name, !sim_get(name));
}

/* A terminal's cell is several pixels, so the outermost cells stand for the very edge. */
static unsigned int to_pixel(int cell, unsigned int cells, unsigned int pixels)
{
	return MIN((unsigned int)MAX(cell, 0), cells - 1) * (pixels - 1) / MAX(cells - 1, 1);
}

static void mouse(int button, int column, int row, bool released)
{
	int x = column - LEFT, y = row - TOP;
	bool inside = x >= 0 && x < (int)view.width && y >= 0 && y < (int)view.height;
	bool pressed = !button && !released;

	if (button != 0 && button != 32)	/* the left one, and a drag with it */
		return;
	if (pressed && !inside)
		click_pin(column - 1, y - view.height - 2);
	if (!finger_down && !(pressed && inside))
		return;
	control_ask(&sim, "touch %s %u %u", released ? "up" : finger_down ? "drag" : "down",
		    to_pixel(x, view.width, panel.width), to_pixel(y, view.height, panel.height));
	finger_down = !released;
}

/* Returns the length of the terminal's own report at @text, or 0 if it is a key. */
static int take_report(const char *text)
{
	int button, column, row, len = 0;
	char end;

	if (sscanf(text, "\033[<%4d;%4d;%4d%c%n", &button, &column, &row, &end, &len) == 4) {
		mouse(button, column, row, end == 'm');
		return len;
	}
	if (sscanf(text, "\033[%4d;%4d%c%n", &row, &column, &end, &len) == 3 && end == 'R') {
		lay_out(MAX(row, 0), MAX(column, 0));
		return len;
	}
	return 0;
}

static bool input_waits(int milliseconds)
{
	return poll(&(struct pollfd){ .events = POLLIN }, 1, milliseconds) > 0;
}

/* Returns false to quit. */
static bool take_input(void)
{
	char text[4096];
	size_t len = 0;

	/* Wait a moment for more, so that no report is cut in two. */
	do {
		ssize_t got = read(0, text + len, sizeof(text) - 1 - len);

		if (got <= 0)
			return false;
		len += got;
	} while (len < sizeof(text) - 1 && input_waits(5));
	text[len] = '\0';

	for (size_t i = 0; i < len;) {
		int taken = text[i] == '\033' ? take_report(text + i) : 0;

		if (text[i] == QUIT_KEY)
			return false;
		if (!taken && ioctl(console, TIOCSTI, text + i))
			err(1, "typing on the console");
		i += MAX(taken, 1);
	}
	return true;
}

static pid_t start_shell(const char *tty)
{
	pid_t pid = fork();

	if (pid)
		return pid;
	setsid();
	for (int fd = 0; fd < 3; fd++) {
		close(fd);
		open(tty, O_RDWR);
	}
	execlp("sh", "sh", NULL);
	_exit(127);
}

static void leave_modes(void)
{
	fputs(LEAVE_MODES, stdout);
	fflush(stdout);
	tcdrain(1);
}

int main(int argc, char **argv)
{
	struct winsize size;
	struct termios raw;
	pid_t shell;
	int evdev;

	if (argc < 4)
		errx(2, "usage: view SOCKET CONSOLE EVDEV [PIN NAME]...");
	control_open(&sim, argv[1]);
	console = open(argv[2], O_RDWR | O_NOCTTY | O_CLOEXEC);
	evdev = open(argv[3], O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	if (console < 0 || evdev < 0 || tcgetattr(0, &raw) || ioctl(0, TIOCGWINSZ, &size))
		err(1, "the terminal, %s or %s", argv[2], argv[3]);
	pin_names = argv + 4;
	pins = argc - 4;
	colour = sim_get("colour");
	load_panel();
	shell = start_shell(argv[2]);

	cfmakeraw(&raw);
	tcsetattr(0, TCSANOW, &raw);
	setvbuf(stdout, NULL, _IOFBF, BUFSIZ);
	fputs(ENTER_MODES, stdout);
	atexit(leave_modes);
	lay_out(size.ws_row ?: 24, size.ws_col ?: 80);

	for (unsigned int tick = 1; !waitpid(shell, NULL, WNOHANG); tick++) {
		refresh();
		show_events(evdev);
		if (!(tick % RESIZE_TICKS))
			fputs(ASK_SIZE, stdout);
		fflush(stdout);
		if (input_waits(TICK_MS) && !take_input())
			break;
	}
	return 0;
}
