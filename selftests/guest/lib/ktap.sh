# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Cases, assertions and KTAP output.

# Seconds. Far above what a healthy run needs, as a guest may share its CPU.
: "${WAIT_SECONDS:=30}" "${CASE_SECONDS:=180}"

CASE_NUMBER=0
_failures=0

fail()
{
	echo "FAILED: $*" >&2
	exit 1
}

# note TEXT: a line that is shown even if the case passes.
note()
{
	echo "# $*" >>"$STATE/notes"
}

# expect WHAT FOUND [OPERATOR] WANTED: OPERATOR is one of test(1)'s, "=" by default.
expect()
{
	[ $# = 4 ] || set -- "$1" "$2" = "$3"
	test "$2" "$3" "$4" || fail "$1: found '$2', wanted $3 '$4'"
}

# not COMMAND...: unlike "!", this ends a case when COMMAND succeeds.
not()
{
	! "$@"
}

# refuses MESSAGE COMMAND...: COMMAND fails, and says MESSAGE.
refuses()
{
	_message=$1
	shift
	! _said=$("$@" 2>&1) || fail "succeeded: $*"
	case $_said in
	*"$_message"*) ;;
	*) fail "$*: said '$_said', not '$_message'" ;;
	esac
}

# clock: set NOW to the hundredths of a second since boot.
clock()
{
	IFS='. ' read -r _whole _part _ </proc/uptime
	NOW=$((_whole * 100 + 1$_part - 100))
}

# wait_for COMMAND...: repeat it until it succeeds, less and less often: each try
# is a lot of work for an emulated CPU.
wait_for()
{
	clock
	_deadline=$((NOW + WAIT_SECONDS * 100)) _pause=20000
	until "$@"; do
		clock
		[ "$NOW" -lt "$_deadline" ] || fail "waited $WAIT_SECONDS s for: $*"
		usleep $_pause
		[ $_pause -gt 400000 ] || _pause=$((_pause * 3 / 2))
	done
}

# spawn COMMAND...: run it in the background until "stop $!" or the end of the case.
spawn()
{
	"$@" &
	echo $! >>"$STATE/spawned"
}

# beep misses a signal that comes just before its sleep, so one is not enough.
_ends()
{
	kill "$1" 2>/dev/null || :
	has_exited "$1"
}

stop()
{
	wait_for _ends "$1"
	wait "$1" 2>/dev/null || :
	sed -i "/^$1\$/d" "$STATE/spawned"
}

has_exited()
{
	! { read -r _ _ _run_state _ <"/proc/$1/stat"; } 2>/dev/null || [ "$_run_state" = Z ]
}

# defer CODE: run this shell code when the case has ended, however it ends. The
# code that was deferred last runs first.
defer()
{
	echo "$*" >>"$STATE/deferred"
}

# Runs a command in a subshell that ends at the first error or after CASE_SECONDS.
_guarded()
{
	# shellcheck disable=SC3028,SC3041,SC3047 # busybox's sh can tell where it stops
	(
		set -eE
		trap 'echo "FAILED in ${FUNCNAME-}, line $LINENO" >&2' ERR
		"$@"
	) </dev/null >>"$STATE/output" 2>&1 &
	_runner=$!
	# Nothing writes to this FIFO: read is a sleep that needs no further process.
	{
		# shellcheck disable=SC3045 # busybox's read has a timeout
		read -r -t "$CASE_SECONDS" _ <>"$STATE/never"
		echo "FAILED: still running after $CASE_SECONDS s" >>"$STATE/output"
		kill -KILL $_runner
	} &
	_watchdog=$!
	wait $_runner 2>/dev/null
	_status=$?
	kill $_watchdog 2>/dev/null
	wait $_watchdog 2>/dev/null
	return $_status
}

_clean_up()
{
	# shellcheck disable=SC2013
	for _pid in $(cat "$STATE/spawned"); do
		stop "$_pid"
	done
	_clean=0
	(release_modules "$1") || _clean=1
	tac "$STATE/deferred" >"$STATE/undo"
	while read -r _code; do
		(eval "$_code") </dev/null || _clean=1
	done <"$STATE/undo"
	no_kernel_reports
	exit $_clean
}

# check NAME COMMAND...: one case. NAME says what a user can rely on. COMMAND
# runs in a subshell, in a scratch folder that the test's cases share, and fails at the
# first failing command.
check()
{
	_name=$1
	shift
	case $_name in
	*"${CASE-}"*) ;;
	*) return 0 ;;
	esac
	if [ $CASE_NUMBER = 0 ]; then
		echo "KTAP version 1"
		# A guest runs many tests, and some of them twice.
		rm -rf "$STATE/scratch"
		mkdir "$STATE/scratch"
	fi
	CASE_NUMBER=$((CASE_NUMBER + 1))
	for _file in output notes spawned deferred; do
		: >"$STATE/$_file"
	done
	echo "case: $_name" >/dev/kmsg
	dmesg -c >/dev/null
	cd "$STATE/scratch" || exit

	# Not "_guarded || ...", which would switch "set -e" off inside.
	_guarded "$@"
	_result=$?
	_guarded _clean_up $_result
	_result=$((_result + $?))

	[ ! -s "$STATE/notes" ] || cat "$STATE/notes"
	if [ $_result != 0 ]; then
		_failures=$((_failures + 1))
		{ uniq "$STATE/output" | tail -n 50 && dmesg | tail -n 40; } | sed 's/^/# /'
		printf 'not '
	fi
	echo "ok $CASE_NUMBER $_name"
}

# finish: the last line of every test.
finish()
{
	: >"$STATE/output"
	_guarded unplug_all
	_result=$?
	if [ $_result != 0 ]; then
		sed 's/^/# /' "$STATE/output"
		_failures=$((_failures + 1))
	fi
	echo "1..$CASE_NUMBER"
	exit $((_failures > 0))
}
