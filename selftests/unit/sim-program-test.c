// SPDX-License-Identifier: GPL-2.0
/* The program eadisp-sim, used from a shell as the guest's tests use it. */
#include <libgen.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/ktap.h"

/* Around each script: a simulator on the pty "tty", and "sim" to control it. */
static const char *const prologue[] = {
	"set -e; PATH=$0/sim:$PATH; dir=$(mktemp -d); cd $dir",
	"sim() { eadisp-sim ctl socket \"$@\"; }",
	"fails() { want=$1; shift; if \"$@\" >out 2>&1; then exit 1; fi; grep -q \"$want\" out; }",
	"trap 'sim quit; rm -r $dir' EXIT",
	"eadisp-sim --pty tty --control socket --background --model plugs102-6 >pid",
	NULL
};

static void run_script(const char *const *lines)
{
	char script[4096] = "", *end = script, self[4096] = "";
	int status;

	for (const char *const *line = prologue; *line; line++)
		end += sprintf(end, "%s\n", *line);
	while (*lines)
		end += sprintf(end, "%s\n", *lines++);
	CHECK(readlink("/proc/self/exe", self, sizeof(self) - 1) > 0);
	if (!fork())
		_exit(execlp("sh", "sh", "-c", script, dirname(self), NULL));
	CHECK(wait(&status) > 0);
	CHECK_EQ(status, 0);
}

#define SCRIPT(...)	run_script((const char *const[]){ __VA_ARGS__, NULL })

static void the_pty_serves_one_host_after_another(void)
{
	SCRIPT("for host in 1 2 3; do",
	       "  [ $host != 3 ] || sim hangup",
	       "  exec 3<>tty; printf '\\021\\003#DS\\316' >&3",
	       "  [ $(timeout 30 od -An -N1 -tx1 <&3) = 06 ]; exec 3>&-",
	       "  sim wait ran-DS=$host",
	       "done",
	       "exec 3<>tty; stty 9600 <&3; printf '\\021\\003#DS\\316' >&3",
	       "sim wait 'stray-bytes>0' + check ran-DS=3 violations=0");
}

static void it_sleeps_while_nothing_happens(void)
{
	SCRIPT(": <tty; sim wait quiet 200",
	       "naps() { cut -d ' ' -f 3 /proc/$(cat pid)/schedstat; }",
	       "for try in $(seq 20); do",
	       "  before=$(naps); sleep 0.5",
	       "  grep -q 'State:.S' /proc/$(cat pid)/status && [ $(naps) = $before ] && exit",
	       "done; exit 1");
}

static void a_signal_ends_it_tidily_even_under_load(void)
{
	SCRIPT("sim set lenient-framing; timeout 60 cat /dev/zero >tty 2>out &",
	       "sim wait 'bytes-in>10000'; kill $(cat pid)",
	       "timeout 30 sh -c 'while [ -e socket ]; do sleep 0.1; done'",
	       "wait; trap 'rm -r $dir' EXIT");
}

static void a_wait_ends_when_its_conditions_hold(void)
{
	SCRIPT("sim run '#TA#GD0,0,101,63,' + dump a.pbm + run '#DI' + dump b.ppm",
	       "cat a.pbm b.ppm >both",
	       "sim wait picture a.pbm 'pins&4=0' logged DI 2 & waiter=$!",
	       "sim check frame both -1 pixel 0 0 0 area 0 0 2 2 '>0' + set in3=0 + run '\\eDI'",
	       "wait $waiter",
	       "sim run '#TEa\\r\\nb' + check terminal 'a\\nb'",
	       "[ \"$(printf 'get width height\\r\\n' | sim - | xargs)\" = '102 64 ok' ]");
}

static void a_failure_says_what_was_found(void)
{
	SCRIPT("sim run '#TA' + dump a.pbm + run '#GP3,4,'",
	       "fails '1 pixels differ.*3,4' sim timeout 0.1 + wait picture a.pbm",
	       "fails 'brightness is 100' sim check 'brightness<100'",
	       "fails 'no such value' sim wait brightnes=1",
	       "fails 'no such frame' sim check frame a.pbm 1",
	       "fails 'only be read' sim set lit=1",
	       "fails 'quiet for only' sim check quiet 5000",
	       "fails 'from 0 to 101' sim tap 102 0",
	       "fails 'no such model' eadisp-sim --model plug");
}

static void a_test_can_store_a_macro_and_end_it(void)
{
	SCRIPT("sim macro 1 '#X255,#DS#MN1,' + macro touch 3 '#MN1,' + run '#TA#MT3,#DL'",
	       "sim check busy=1 lit=0 + resume + check busy=1 'lit>0' + abort",
	       "sim check busy=0 lit=0 macros-run-touch=1",
	       "fails 'no such kind' sim macro tuch 3 x",
	       "fails 'needs a number' eadisp-sim --macro touch=x");
}

static void a_test_s_commands_never_land_inside_the_host_s(void)
{
	SCRIPT("sim run '#TA#DL' + inherit '\\eGP\\x03' + run '#GP5,6,' + check lit=0",
	       "sim inherit '\\x04' + check lit=2 pixel 3 4 0xffff pixel 5 6 0xffff");
}

static void a_test_can_send_a_command_in_pieces(void)
{
	SCRIPT("sim run '#TA#DL\\eGP\\x03' + run '\\x04' + check lit=1 pixel 3 4 0xffff");
}

static void a_report_is_replayed_on_either_of_two_ports(void)
{
	SCRIPT("printf 'A report\\nmodel PLUGS102-6\\r\\n 3 > 12 01 50 63\\r\\n4.5 < 15\\n' >r",
	       "sim quit; while [ -e socket ]; do sleep 0.1; done",
	       "eadisp-sim --pty a --pty b --control socket --background --replay r >pid",
	       "ask() { printf '\\022\\001Pc' >&3; timeout 30 od -An -N1 -tx1 <&3; }",
	       "[ $(ask 3<>b) = 15 ]; [ $(ask 3<>a) = 06 ]; sim check width=102 replay-left=0",
	       "echo '5 > 1g' >>r; fails 'r:5: not a time' eadisp-sim --replay r",
	       "fails 'no bytes' eadisp-sim --replay pid",
	       "fails 'single PLUG' eadisp-sim --model kit129-6 --pty c --pty d");
}

static void quirks_are_listed_for_a_bus_and_named_when_set(void)
{
	SCRIPT("eadisp-sim interface=2 --list quirks | grep -qx late-ack",
	       "fails 'not on this model and bus' sim set late-ack",
	       "[ \"$(sim set info-long + run '#SI' + quirks)\" = 'info-long 1' ]");
}

/* gzip is the independent judge of the deflate stream, which starts at byte 44. */
static void a_png_holds_the_same_pixels_as_a_ppm(void)
{
	SCRIPT("sim run 'text#RM9,9,90,50,3,#GD0,63,101,0,' + dump a.png 3 + dump a.ppm 3",
	       "[ $(wc -c <a.png) -lt 12000 ]",
	       "{ printf '\\037\\213\\010\\0\\0\\0\\0\\0\\0\\0'; tail -c +44 a.png; } >a.gz",
	       "gzip -dc a.gz 2>out | od -An -v -tx1 -w919 | cut -c 4- >png",
	       "tail -c $((918 * 192)) a.ppm | od -An -v -tx1 -w918 | cmp - png");
}

KTAP_MAIN(KTAP_CASE(the_pty_serves_one_host_after_another),
	  KTAP_CASE(it_sleeps_while_nothing_happens),
	  KTAP_CASE(a_signal_ends_it_tidily_even_under_load),
	  KTAP_CASE(a_wait_ends_when_its_conditions_hold),
	  KTAP_CASE(a_failure_says_what_was_found),
	  KTAP_CASE(a_test_can_store_a_macro_and_end_it),
	  KTAP_CASE(a_test_s_commands_never_land_inside_the_host_s),
	  KTAP_CASE(a_test_can_send_a_command_in_pieces),
	  KTAP_CASE(a_report_is_replayed_on_either_of_two_ports),
	  KTAP_CASE(quirks_are_listed_for_a_bus_and_named_when_set),
	  KTAP_CASE(a_png_holds_the_same_pixels_as_a_ppm))
