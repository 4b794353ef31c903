# SPDX-License-Identifier: GPL-2.0
O ?= ../../build/tools/eadispctl
CFLAGS ?= -O2 -g
FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror -MMD -MP -I../common -I../../include
FLAGS += -DVERSION='$(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)'

OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard *.c) png.c)
vpath %.c ../common

$(O)/eadispctl: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/report.o: ../../dkms.conf

-include $(OBJECTS:.o=.d)
