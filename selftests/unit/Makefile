# SPDX-License-Identifier: GPL-2.0
# Each NAME-test.c is one program, which may use all of lib/, paint/, protocol/ and
# the simulator. "make run" runs them all, "make run T=NAME" one.
O ?= ../../build/unit
override O := $(abspath $(O))
CFLAGS ?= -O2 -g -fsanitize=address,undefined -fno-sanitize-recover=all
# Not from the environment, where "make test T=unit" leaves its own.
T := $(patsubst %-test.c,%,$(wildcard *-test.c))
TESTS := $(T:%=$(O)/%-test)

all: $(TESTS)

include driver.mk

$(O)/%-test: $(O)/%-test.o $(LIBS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(LIBS) -lm

vpath %-fuzz.c ../fuzz
$(O)/property-test: $(patsubst ../fuzz/%.c,$(O)/%.o,$(wildcard ../fuzz/*-fuzz.c))

$(O)/sim-program-test: | $(O)/sim/eadisp-sim
$(O)/sim/eadisp-sim: $(O)/sim/libeadisp-sim.a FORCE
	$(MAKE) -C $(SIM) O=$(abspath $(@D)) CFLAGS='$(CFLAGS)'

run: $(TESTS)
	@failed=0; for test in $(TESTS); do $$test || failed=1; done; exit $$failed

.PHONY: all run
