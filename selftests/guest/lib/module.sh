# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh disable=SC2034
#
# Simulated modules. Each has a numbered slot; SLOT is the one that the functions
# act on. A file bus/NAME.sh provides, for the module in SLOT:
#
#   NAME_driver         print the kernel module that drives this bus
#   NAME_attach ARG...  call start_sim with its own options and the ARGs, make the
#                       device appear, and set BUS_DEVICE to its path in sysfs
#   NAME_detach         make the device vanish

# sim COMMAND [+ COMMAND]...: control the simulator, see Documentation/simulator.rst.
sim()
{
	eadisp-sim ctl "$CONTROL" "$@"
}

start_sim()
{
	eadisp-sim --control "$CONTROL" --background --model "$MODEL" "$@" \
		>"$STATE/slot$SLOT/pid" 2>>"$STATE/slot$SLOT/errors"
	# A real module does not wait for the host's CPU.
	read -r _sim_pid <"$STATE/slot$SLOT/pid"
	renice -n -20 -p "$_sim_pid"
}

# load_driver [PARAMETER=VALUE]...: the parameters are the core's, for this case only.
load_driver()
{
	if [ $# != 0 ]; then
		unplug_all
		unload_driver
		defer "unplug_all; unload_driver"
		modprobe eadisp "$@"
	fi
	modprobe "$("${BUS}_driver")"
}

unload_driver()
{
	for _holder in /sys/module/eadisp/holders/*; do
		[ ! -e "$_holder" ] || rmmod "${_holder##*/}"
	done
	[ ! -e /sys/module/eadisp ] || rmmod eadisp
}

# connect [SIMULATOR ARGUMENT]...: wire a MODEL to BUS in a new slot. It neither
# loads the driver nor waits for it.
connect()
{
	[ ! -e "$STATE/slot0/shared" ] || unplug_all
	SLOT=0
	while [ -d "$STATE/slot$SLOT" ]; do
		SLOT=$((SLOT + 1))
	done
	mkdir "$STATE/slot$SLOT"
	CONTROL=$STATE/slot$SLOT/control BUS_DEVICE=
	_save_slot
	# shellcheck disable=SC2046
	"${BUS}_attach" $(_expand_switches) "$@"
	_save_slot
}

# In SWITCHES, @all stands for every behaviour switch that the simulator has, and
# @odd and @even for every other one, since neighbours may exclude each other.
_expand_switches()
{
	for _switch in $SWITCHES; do
		case $_switch in
		@all) _pick=1 ;;
		@odd) _pick='NR % 2' ;;
		@even) _pick='!(NR % 2)' ;;
		*) echo "$_switch" && continue ;;
		esac
		eadisp-sim --model "$MODEL" --list switches | awk "$_pick && !/^no-touch$/"
	done
}

_save_slot()
{
	echo "BUS=$BUS MODEL=$MODEL CONTROL=$CONTROL BUS_DEVICE=$BUS_DEVICE" \
		>"$STATE/slot$SLOT/settings"
}

# use SLOT: turn to another module, and to its nodes if the driver has it.
use()
{
	SLOT=$1
	# shellcheck source=/dev/null
	. "$STATE/slot$SLOT/settings"
	describe_model
	find_nodes || :
}

# _node PATH...: set _found to the last part of the first PATH that exists, if any.
_node()
{
	_found=
	for _path; do
		[ ! -e "$_path" ] || { _found=${_path##*/} && break; }
	done
}

# find_nodes: fails unless the driver has this module. Sets NAME (eadispN), SYS (its
# folder in sysfs), and FB, CARD, EVENT (touch) and CHIP, each empty if it is missing.
find_nodes()
{
	_node "$BUS_DEVICE"/eadisp/eadisp*
	[ -n "$_found" ] || return 1
	NAME=$_found SYS=/sys/class/eadisp/$_found
	_node "$BUS_DEVICE"/graphics/fb*
	FB=${_found:+/dev/$_found}
	_node "$BUS_DEVICE"/drm/card*
	CARD=${_found:+/dev/dri/$_found}
	_node "$BUS_DEVICE"/gpiochip*
	CHIP=$_found
	find_input Touchscreen
	EVENT=$INPUT
}

# find_input WORD: set INPUT to the event node of the device whose name ends in WORD.
find_input()
{
	INPUT=
	for _input in "$BUS_DEVICE"/input/input*; do
		[ -e "$_input/name" ] || continue
		read -r _input_name <"$_input/name"
		if [ "${_input_name% "$1"}" != "$_input_name" ]; then
			_node "$_input"/event*
			INPUT=${_found:+/dev/input/$_found}
		fi
	done
}

# The driver adds its own node last, and a probe that fails takes the link away.
_probe_has_ended()
{
	find_nodes || ! readlink "$BUS_DEVICE/driver" | grep -q /eadisp-
}

# wait_for_probe: until one that has begun has ended, either way.
wait_for_probe()
{
	wait_for _probe_has_ended
}

_is_bound()
{
	find_nodes && [ -n "$FB" ]
}

# wait_bound: wait until the driver has this module, and find its nodes.
wait_bound()
{
	wait_for _is_bound
}

# plug [SIMULATOR ARGUMENT]...: a module for this case, with the driver bound. Set BUS
# or MODEL first for another than the plan's.
plug()
{
	load_driver
	connect "$@"
	wait_bound
}

# plug_shared: as plug, but the module stays for the next case that asks for it,
# which saves a probe. Such a case must not depend on what the one before left.
plug_shared()
{
	if [ -e "$STATE/slot0/shared" ]; then
		use 0
	else
		plug
		: >"$STATE/slot0/shared"
	fi
}

# disconnect: pull the cable, but keep the simulator to ask it about its state.
disconnect()
{
	[ ! -e "$STATE/slot$SLOT/detached" ] || return 0
	: >"$STATE/slot$SLOT/detached"
	"${BUS}_detach"
	wait_for not find_nodes
}

# unplug: remove the module. It fails if the simulator has seen a violation.
unplug()
{
	disconnect
	_violations=$(sim violations + quit) || _violations="the simulator has died"
	[ -z "$_violations" ] || head -n 10 "$STATE/slot$SLOT/errors"
	[ ! -s "$STATE/slot$SLOT/pid" ] || wait_for has_exited "$(cat "$STATE/slot$SLOT/pid")"
	rm -r "$STATE/slot$SLOT"
	[ -z "$_violations" ] || fail "$(echo "$_violations" | head -n 1)"
}

# unbind: take the driver from this module.
unbind()
{
	echo "${BUS_DEVICE##*/}" >"$BUS_DEVICE/driver/unbind"
}

# sleep_and_wake: suspend up to the point where all devices sleep, and resume.
sleep_and_wake()
{
	modprobe eadisp-awake
	cat "$STATE/slot$SLOT/pid" >/sys/module/eadisp_awake/parameters/pid
	# The kernel spins through this delay, which is slow work for an emulated CPU.
	echo 0 >/sys/module/suspend/parameters/pm_test_delay
	echo devices >/sys/power/pm_test
	echo mem >/sys/power/state
}

# each_module COMMAND...: run it for every slot, and fail if it did for any.
each_module()
{
	_any=0
	for _slot in "$STATE"/slot*; do
		[ -d "$_slot" ] || continue
		(use "${_slot##*slot}" && "$@") || _any=1
	done
	return $_any
}

unplug_all()
{
	each_module unplug
}

# release_modules STATUS: after a case. Only a shared module that did well stays.
release_modules()
{
	if [ "$1" != 0 ]; then
		each_module _show_module || :
	elif [ -e "$STATE/slot0/shared" ] && each_module sim check violations=0; then
		return
	fi
	unplug_all
}

_show_module()
{
	sim dump "$OUT/case$CASE_NUMBER-slot$SLOT.png" 4
	echo "Slot $SLOT's panel is saved as case$CASE_NUMBER-slot$SLOT.png. Its last commands:"
	sim log | tail -n 12 | cut -c 1-100
}

# counter NAME: print one of the driver's counters.
counter()
{
	cat "/sys/kernel/debug/eadisp/$NAME/$1"
}
