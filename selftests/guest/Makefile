# SPDX-License-Identifier: GPL-2.0
# Each helpers/NAME.c becomes the program $(O)/NAME. The tests are listed in "plan".

O ?= ../../build/guest-helpers

TEST_GEN_FILES := $(patsubst helpers/%.c,$(O)/%,$(wildcard helpers/*.c))
SHARED := $(patsubst helpers/lib/%.c,$(O)/%.o,$(wildcard helpers/lib/*.c))
HEADERS := $(wildcard helpers/lib/*.h)

CFLAGS ?= -O2
override CFLAGS += -Wall -Wextra -Werror -D_GNU_SOURCE -isystem /usr/include/libdrm

all: $(TEST_GEN_FILES)

$(TEST_GEN_FILES): $(O)/%: helpers/%.c $(SHARED) $(HEADERS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $< $(SHARED)

$(SHARED): $(O)/%.o: helpers/lib/%.c $(HEADERS)
	@mkdir -p $(O)
	$(CC) $(CFLAGS) -c -o $@ $<
