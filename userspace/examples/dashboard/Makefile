# SPDX-License-Identifier: GPL-2.0
# Needs libgpiod 1 or 2, and libiio 0: Debian's libgpiod-dev and libiio-dev.
O ?= ../../../build/examples
CFLAGS ?= -O2

$(O)/dashboard: dashboard.c
	@mkdir -p $(O)
	$(CC) -Wall -Wextra $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $< -lgpiod -liio
