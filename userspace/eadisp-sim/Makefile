# SPDX-License-Identifier: GPL-2.0
O ?= ../../build/sim
CFLAGS ?= -O2 -g
FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror -MMD -MP \
	-I. -I../common -I../../selftests

# A family of modules is a folder of its own.
FAMILIES := plug edip unframed
LIBRARY := $(patsubst %.c,$(O)/%.o,$(wildcard $(addsuffix /*.c,core $(FAMILIES))))
PROGRAM := $(patsubst %.c,$(O)/%.o,$(wildcard server/*.c)) $(O)/common/png.o

all: $(O)/eadisp-sim $(O)/libeadisp-sim.a

$(O)/eadisp-sim: $(PROGRAM) $(O)/libeadisp-sim.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(O)/libeadisp-sim.a: $(LIBRARY)
	$(RM) $@
	$(AR) rcs $@ $^

$(O)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(O)/common/%.o: ../common/%.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

-include $(LIBRARY:.o=.d) $(PROGRAM:.o=.d)
.PHONY: all
