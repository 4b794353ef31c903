# SPDX-License-Identifier: GPL-2.0
# Each NAME-fuzz.c becomes the libFuzzer program $(O)/NAME. See ./run.
O ?= ../../build/fuzz
override O := $(abspath $(O))
CC := clang
CFLAGS := -O2 -g -fsanitize=address,undefined -fno-sanitize-recover=all
TARGETS := $(patsubst %-fuzz.c,$(O)/%,$(wildcard *-fuzz.c))

all: $(TARGETS)

include ../unit/driver.mk

# Only the driver's coverage steers the search.
$(O)/driver/%.o: CFLAGS += -fsanitize=fuzzer-no-link

# libFuzzer saves the input at abort(), but not at the _exit() of a failed check.
$(O)/support/lib/ktap.o: CFLAGS += -DKTAP_ABORTS

$(TARGETS): $(O)/%: entry.c $(O)/%-fuzz.o $(LIBS)
	$(CC) $(FLAGS) $(CFLAGS) -fsanitize=fuzzer -DTARGET=fuzz_$* \
		-Dfuzzer_mutate=LLVMFuzzerMutate \
		-Dfuzzer_custom_mutator=LLVMFuzzerCustomMutator \
		-Dfuzzer_test_one_input=LLVMFuzzerTestOneInput -o $@ $(filter-out %.h,$^)

.PHONY: all
