#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# mpv and GStreamer, each with a short film whose last picture stays.

# shellcheck source=selftests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

mpv_plays()
{
	# Only installing would link these two into the usual folder.
	export LD_LIBRARY_PATH=/usr/lib/x86_64-linux-gnu/blas:/usr/lib/x86_64-linux-gnu/lapack
	ready
	picture film 83 5
	logging mpv --vo=drm --drm-device="$CARD" --keep-open --demuxer-lavf-format=ppm_pipe film.ppm
	appears film
	ends
}

# Its first start would load every plugin there is.
few_plugins()
{
	mkdir -p plugins
	for plugin in coreelements rawparse videoconvertscale kms fbdevsink; do
		ln -sf /usr/lib/*/gstreamer-1.0/"libgst$plugin.so" plugins/
	done
	export GST_PLUGIN_SYSTEM_PATH="$PWD/plugins"
}

# gstreamer_plays SINK
gstreamer_plays()
{
	ready
	few_plugins
	picture film 84 5
	case $1 in
	kmssink) set -- kmssink driver-name=eadisp force-modesetting=true ;;
	fbdevsink) set -- fbdevsink device="$FB" ;;
	esac

	# The pipe stays open, as the end of the film would end the program.
	rm -f pipe
	mkfifo pipe
	exec 3<>pipe
	logging gst-launch-1.0 filesrc location=pipe blocksize=$((WIDTH * HEIGHT * 4)) ! \
		rawvideoparse format=bgrx width="$WIDTH" height="$HEIGHT" ! videoconvert ! "$@"
	draw print "$FB" film.ppm >&3
	appears film
	stop "$PROGRAM"
}

check "mpv plays pixel for pixel" mpv_plays
check "GStreamer plays pixel for pixel on kmssink" gstreamer_plays kmssink
check "GStreamer plays pixel for pixel on fbdevsink" gstreamer_plays fbdevsink
finish
