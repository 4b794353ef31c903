# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh

append="$append console=tty0 drm_kms_helper.drm_fbdev_overalloc=200"
