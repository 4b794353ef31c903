#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Qt 5 on linuxfb.

# shellcheck source=selftests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

export QT_QPA_FB_HIDECURSOR=1 QT_QUICK_BACKEND=software QT_QPA_KMS_CONFIG=kms.json

# button DEGREES [VARIABLE=VALUE]...
button()
{
	ready "$1"
	shift
	picture before 81
	picture after 82
	cp "$TOP/selftests/programs/button.qml" .
	echo "{ \"device\": \"$CARD\" }" >kms.json
	logging env "$@" /usr/lib/qt5/bin/qmlscene -platform "linuxfb:fb=$FB" --fullscreen button.qml
	appears before
	sim wait 'touch-areas>0'
	touch_at tap 24 12
	appears after

	# A signal would leave the console in graphics mode.
	touch_at tap 24 12
	wait_for has_exited "$PROGRAM"
	wait "$PROGRAM"
}

evdev=QT_QPA_FB_NO_LIBINPUT=1 drm=QT_QPA_FB_DRM=1
check "Qt draws on fbdev, and its button works" button 0 $evdev
check "Qt draws on fbdev, and its button works, at 90 degrees" button 90 $evdev
check "Qt draws on DRM, and its button works" button 0 $evdev $drm
check "Qt draws on DRM, and its button works, at 90 degrees" button 90 $evdev $drm
check "Qt's button works through libinput too" button 0
finish
