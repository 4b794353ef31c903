// SPDX-License-Identifier: GPL-2.0
/* The simulated PLUG's command language and its picture, against its datasheet. */
#include "sim-host.h"

/*
 * Every command of the datasheet's summary, as the log shows it. For the binary form,
 * 'w' before a number makes it 16 bits wide and 'l' 32.
 */
static const char *const commands[] = {
	"TP 2,3", "TC 0", "TS", "TR", "TA", "TE", "TV", "TJ", "TI", "DO 2", "DR", "DL", "DI", "DS",
	"DA", "DE", "DC", "DN", "DZ 2,1", "DW w300,50,w5,50", "DX 0,w5", "DV w10,w500", "DY 1",
	"CB", "CS 1,2,3,4", "CR", "CK 5,6", "GZ 2,15", "GV 3", "GB 1", "GP 27,35",
	"GD 0,0,159,103", "GW 40,45", "GR 10,10,117,53", "RL 1,2,3,4", "RI 1,2,3,4", "RS 1,2,3,4",
	"RM 10,10,117,53,2", "RO 10,10,117,53,2", "RR 10,10,117,53,15", "RT 1,2,30,40,5", "ZF 6",
	"ZZ 1,4", "ZY 15", "ZJ 9", "ZW 3", "ZV 5", "ZB 2", "ZL 10,20,\"Left #YW0,1,\"",
	"ZC 63,20,\"Center\"", "ZR 117,20,\"Right\"", "ZT \"text\"", "UZ 2,2", "UW 1", "UV 3",
	"UB 3", "UC 1,2", "UI 17,0,1", "UH 0,0,7,7", "BR 1,10,10,117,30,0,100,1,2",
	"BL 2,1,2,3,4,5,6,0,1", "BO 3,1,2,3,4,5,6,2,1", "BU 32,1,2,3,4,5,6,3,1", "BD 1,1",
	"BA 1,60", "BZ 1", "BS 1", "QZ 0", "QL 1,2,3,4", "QI 1,2,3,4", "QM 1,2,3,4,5", "QR 1,2,3,4",
	"QE 1,2,3,4", "QP 1,2,3,4,5", "NF 2", "NZ 1,2", "NY 3", "NW 1", "NT 2",
	"ND 10,10,1,\"Item1|Item2|Item3\"", "NN", "NP", "NS", "NM 1", "NA", "MN 1", "MT 1", "MM 1",
	"MP 1", "MB 16", "MV 19", "MG 1,2", "ME 1,2,3", "MA 1,2,3", "MJ 1,2,3", "MD 4,3,1,2,5",
	"MZ 1,0", "MS 0", "Y@", "YH 150", "YN", "YP", "YL 20", "YB 1", "YS 5", "SV", "SJ", "SI",
	"X 0", "+R l115200,7,0", "+S 3,0,0", "+I 222,0", "YR 8", "YA 0", "YI 1", "YD 1,0,200",
	"YM 255", "YW 8,2", "YO 0,w24000,2,1", "V@ 1,w3100", "VA 1", "VD 2", "VK 1,10,20,5",
	"VB 128,20", "VR 1", "VF 1,2", "VZ 128,1,2", "VW 2,1", "VE 1,\"2000=-123.45;1000=0\"",
	"VS 128", "VT 1", "VG 1,2,3", "VO 128,255,10,4", "AE 9", "AR 1", "AF 2", "AZ 1,2", "AY 3",
	"AW 1", "AT 39,14,89,39,1,0,\"Key\"", "AU 1,2,3,4,5,\"CKey\"", "AK 1,2,30,40,5,6,\"\"",
	"AJ 10,10,1,1,0,\"RButton 1\"", "AM 10,10,50,25,0,0,1,\"UCMenu|Item1|Item2|Item3\"",
	"AD 0,0,127,63,2", "AH 0,0,127,63", "AB 1", "AA 0", "AI 0", "AS 0", "AQ 2", "AN 1",
	"AP 1,1", "AX 1", "AG 1", "AL 0,1", "AV 1,2,0",
};

/* Sends @command byte by byte, and writes to @shown what the log should show. */
static void spell(const char *command, bool ascii, char *shown)
{
	size_t name = strcspn(command, " ");
	const char *at = command + name;
	char wire[128], *to = wire, *end;

	to += sprintf(to, "%s%.*s", ascii ? "#" : ESC, (int)name, command);
	shown += sprintf(shown, "%.*s", (int)name, command);
	for (; *at && at[1] != '"'; at = end) {
		int width = at[1] == 'w' ? 2 : at[1] == 'l' ? 4 : 1;
		long number = strtol(at + 1 + (width > 1), &end, 10);

		shown += sprintf(shown, "%c%ld", *at, number);
		if (ascii)
			to += sprintf(to, "%ld,", number);
		for (int i = 0; !ascii && i < width; i++)
			*to++ = number >> 8 * i;
	}
	sprintf(shown, "%s", at);
	if (*at)
		to += sprintf(to, "%.*s%c", (int)strlen(at) - 3, at + 2, ascii ? '\r' : 0);
	for (at = wire; at < to; at++) {
		IS("commands", 0);
		sim_run(sim, at, 1);
	}
}

static void every_command_means_the_same_in_both_forms(void)
{
	char shown[128];

	for (size_t i = 0; i < 2 * ARRAY_SIZE(commands); i++) {
		ktap_context("%s", commands[i / 2]);
		power_on(NULL);
		sim_inherit(sim, BYTES("#VA1,"));
		spell(commands[i / 2], i % 2, shown);
		CHECK(logged(SIM_LOG_COMMANDS, 0, shown));
		IS("violations", 0);
	}
}

static void data_is_never_taken_for_commands(void)
{
	char ramp[104] = ESC "VU\x80" ESC "DS";

	power_on(NULL);
	RUN(ESC "SB\x03#DS" ESC "UL\x00\x00\x09\x02" ESC "DS##UL0,0,8,1,27,a##b");
	sim_run(sim, ramp, sizeof(ramp));
	CHECK(logged(SIM_LOG_COMMANDS, 0, "SB 3,<234453>"));
	CHECK(logged(SIM_LOG_COMMANDS, 1, "UL 0,0,9,2,<1b445323>"));
	CHECK(logged(SIM_LOG_COMMANDS, 2, "UL 0,0,8,1,<1b>"));
	CHECK(logged(SIM_LOG_COMMANDS, 3, "text \"a#b\""));
	IS("ran-VU", 1);
	IS("ran-DS", 0);
	IS("picture-commands", 2);
	IS("picture-bytes", 25);
}

static void what_the_datasheet_forbids_is_a_violation(void)
{
	static const char *const forbidden[] = {
		"#K", "#DQ", "#dl", "#YH151,", "#YW9,0,", "#YW1,3,", "#UV0,", "#GP256,0,", "#GP1,x",
		"#GP1,2#", "#YO0,1,1,1,", "#YO0,24001,1,1,", "#+R230400,7,0,", "#+I111,0,",
		"#TP17,1,", "#VD1,", "#SB0,", "#UL0,0,0,1,",
	};

	for (size_t i = 0; i < ARRAY_SIZE(forbidden); i++) {
		ktap_context("%s", forbidden[i]);
		power_on(NULL);
		sim_run(sim, forbidden[i], strlen(forbidden[i]));
		IS("violations", 1);
	}
	power_on(NULL);
	for (int i = 0; i < 41; i++) {
		IS("violations", 0);
		RUN("#AH0,0,1,1,");
	}
	IS("violations", 1);
}

/* The first eight pixels of a row of the visible picture, as a BLH byte. */
static int byte_at(int left, int y, int phase)
{
	int byte = 0;

	for (int x = left; x < left + 8; x++)
		byte = byte << 1 | (sim_picture(sim, phase)[y * 128 + x] == SIM_LIT);
	return byte;
}

static void drawing_sets_the_pixels_that_the_datasheet_says(void)
{
	static const struct {
		const char *name, *commands;
		int left, y, byte;
	} drawings[] = {
		{ NULL, "#UV1,#UL0,0,8,1,60,", 0, 0, 0xfc },
		{ NULL, "#UV2,#UL0,0,8,1,60,", 0, 0, 0xc0 },
		{ NULL, "#UV3,#UL0,0,8,1,60,", 0, 0, 0xcc },
		{ NULL, "#UV4,#UL0,0,8,1,60,", 0, 0, 0x3c },
		{ NULL, "#UV5,#UL0,0,8,1,60,", 0, 0, 0xc3 },
		{ NULL, "#UL0,0,2,1,63,", 0, 0, 0x30 },
		{ NULL, "#UL1,3,9,2,0,0,1,128,", 8, 4, 0xc0 },
		{ NULL, "#UZ2,3,#UL0,1,4,1,160,", 0, 3, 0xcc },
		{ NULL, "#UW2,#UL7,1,8,1,192,", 0, 1, 0x03 },
		{ NULL, "#DO2,#GP0,0,", 120, 63, 0x01 },
		{ NULL, "#RI2,0,5,0,", 0, 0, 0xcc },
		{ NULL, "#RL1,0,2,0,", 0, 0, 0x90 },
		{ NULL, "#DI", 0, 0, 0x0f },
		{ NULL, "#DA", 0, 0, 0 },
		{ NULL, "#DA#GP7,0,#DE", 0, 0, 0xf1 },
		{ NULL, "#GD1,2,3,2,#GW5,2,", 0, 2, 0x7c },
		{ NULL, "#GZ3,2,#GP1,2,", 0, 3, 0x70 },
		{ NULL, "#GV3,#GR0,2,5,5,", 0, 2, 0xfc },
		{ "corners-twice", "#GV3,#GR0,2,5,5,", 0, 2, 0x78 },
		{ NULL, "#CS0,0,5,0,#CK2,0,", 0, 0, 0xfc },
		{ NULL, "#CS2,0,5,0,#DL#CR", 0, 0, 0x30 },
		{ NULL, "#CS0,0,1,0,#DL#DC", 0, 0, 0xc0 },
		{ NULL, "#UV3,#CB#CK0,0,", 0, 0, 0xf0 },
		{ "copy-obeys-mode", "#UV3,#CB#CK0,0,", 0, 0, 0 },
		{ NULL, "#CS0,0,3,0,#CK126,1,", 120, 1, 0x03 },
		{ "copy-refused", "#CS0,0,3,0,#CK126,1,", 120, 1, 0 },
		{ "copy-wraps", "#CS0,0,3,0,#CK126,1,", 0, 1, 0xc0 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(drawings); i++) {
		ktap_context("%s", drawings[i].commands);
		power_on(drawings[i].name);
		RUN("#TA#RS0,0,3,0,");
		sim_run(sim, drawings[i].commands, strlen(drawings[i].commands));
		CHECK_EQ(byte_at(drawings[i].left, drawings[i].y, 0), drawings[i].byte);
		IS("steady", 1);
	}
}

static void a_hardcopy_returns_the_image_without_a_length(void)
{
	power_on(NULL);
	RUN(ESC "UL\x05\x03\x0c\x02\x0f\x00\x3f\xcf" ESC "UH\x05\x03\x10\x04");
	REPLIES(ESC "UL\x05\x03\x0c\x02\x0f\x00\x3f\xc0");
}

static void blinking_shows_in_the_second_phase(void)
{
	power_on(NULL);
	RUN("#TA#UB1,#UL0,0,8,1,240,#QI6,0,7,0,");
	CHECK_EQ(byte_at(0, 0, 0), 0xf0);
	CHECK_EQ(byte_at(0, 0, 1), 0x03);
	RUN("#QZ0,");
	IS("steady", 1);
}

static void the_terminal_covers_the_picture_until_it_is_off(void)
{
	power_on(NULL);
	IS("steady", 0);
	RUN("#DS#TC0,");
	IS("lit", 128 * 64);
	RUN("0123456789abcdefg\r\n#TP2,8,z\n");
	CHECK(!memcmp(sim_terminal_row(sim, 0), BYTES("g ")));
	CHECK(!memcmp(sim_terminal_row(sim, 6), BYTES(" z ")));
	IS("column", 3);
	CHECK(sim_get(sim, "lit") < 128 * 64);
	RUN("#TAlost\f");
	IS("lit", 128 * 64);
	IS("column", 3);
}

static void the_screensaver_starts_late_and_a_touch_ends_it(void)
{
	power_on(NULL);
	RUN("#DZ1,1,#DW10,50,5,20,");
	sim_advance(sim, 10 * SIM_S);
	IS("luminance", 50);
	sim_advance(sim, 15 * SIM_S);
	RUN("#DL");
	IS("luminance", 20);
	sim_touch(sim, SIM_TOUCH_DOWN, 0, 0);
	IS("luminance", 100);
}

static void every_defect_spoils_a_hardcopy(void)
{
	static const char *const steps[] = {
		"#DS", "#DL", "#DI", "#RS0,0,7,0,", "#RL0,0,3,0,", "#RI0,0,7,0,",
		"#CS0,0,3,0,#CK4,0,", "#GD4,0,7,0,", "#GP7,0,", "#UV1,#UL0,0,8,1,60,",
		"#UV2,#UL0,0,8,1,60,", "#UV3,#UL0,0,8,1,60,", "#UV5,#UL0,0,8,1,60,",
	};
	char good[256] = "", found[256] = "";
	const char *defect = NULL;

	for (int i = 0; !i || (defect = sim_value_name(sim, SIM_DEFECT, i - 1, NULL)); i++) {
		ktap_context("%s", defect ? defect : "no defect");
		power_on(defect);
		for (size_t step = 0; step < ARRAY_SIZE(steps); step++) {
			RUN("#UV4,#UL0,0,8,1,240,");
			sim_run(sim, steps[step], strlen(steps[step]));
			RUN("#UH0,0,7,0,");
		}
		memset(found, 0, sizeof(found));
		sim_take_replies(sim, defect ? found : good, sizeof(found));
		CHECK(memcmp(found, good, sizeof(good)));
	}
}

static void random_bytes_cannot_crash_it(void)
{
	srand(1);
	for (int round = 0; round < 40; round++) {
		power_on(round % 2 ? "demo" : NULL);
		for (int i = 1; i <= 500; i++) {
			const char *name = commands[rand() % ARRAY_SIZE(commands)];
			uint8_t bytes[14] = { 0x1b, name[0], name[1] };
			int range = 2 << rand() % 8;

			for (size_t at = 3; at < sizeof(bytes) - 1; at++)
				bytes[at] = rand() % range;
			sim_run(sim, bytes, sizeof(bytes));
			sim_write(sim, bytes + 3, 8);
			sim_touch(sim, rand() % 3, rand() % 128, rand() % 64);
			sim_advance(sim, i * SIM_S);
		}
		CHECK_LE(sim_get(sim, "lit"), 128 * 64);
		CHECK(sim_get(sim, "commands") > 0);
	}
}

KTAP_MAIN(KTAP_CASE(every_command_means_the_same_in_both_forms),
	  KTAP_CASE(data_is_never_taken_for_commands),
	  KTAP_CASE(what_the_datasheet_forbids_is_a_violation),
	  KTAP_CASE(drawing_sets_the_pixels_that_the_datasheet_says),
	  KTAP_CASE(a_hardcopy_returns_the_image_without_a_length),
	  KTAP_CASE(blinking_shows_in_the_second_phase),
	  KTAP_CASE(the_terminal_covers_the_picture_until_it_is_off),
	  KTAP_CASE(the_screensaver_starts_late_and_a_touch_ends_it),
	  KTAP_CASE(every_defect_spoils_a_hardcopy),
	  KTAP_CASE(random_bytes_cannot_crash_it))
