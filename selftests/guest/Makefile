# SPDX-License-Identifier: GPL-2.0
# Each $(SOURCES)/NAME.c becomes the program $(O)/NAME. The tests are listed in "plan".

O ?= ../../build/helpers
SOURCES ?= helpers
LIB := $(dir $(lastword $(MAKEFILE_LIST)))helpers/lib

TEST_GEN_FILES := $(patsubst $(SOURCES)/%.c,$(O)/%,$(wildcard $(SOURCES)/*.c))
SHARED := $(patsubst $(LIB)/%.c,$(O)/%.o,$(wildcard $(LIB)/*.c))
HEADERS := $(wildcard $(LIB)/*.h)

CFLAGS ?= -O2
override CFLAGS += -Wall -Wextra -Werror -D_GNU_SOURCE -I$(LIB)/.. -isystem /usr/include/libdrm

all: $(TEST_GEN_FILES)

$(TEST_GEN_FILES): $(O)/%: $(SOURCES)/%.c $(SHARED) $(HEADERS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $< $(SHARED) -lm

$(SHARED): $(O)/%.o: $(LIB)/%.c $(HEADERS)
	@mkdir -p $(O)
	$(CC) $(CFLAGS) -c -o $@ $<
