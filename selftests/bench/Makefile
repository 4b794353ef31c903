# SPDX-License-Identifier: GPL-2.0
# "make run" measures the painter and the buses. SCENES=DIR plays other PBM or PPM sequences, and
# MODEL=NAME picks one model.
O ?= ../../build/bench
override O := $(abspath $(O))
MAKEFLAGS += -s
# The kernel has no vector registers, so its instructions are counted without them.
CFLAGS ?= -O2 -g -fno-tree-vectorize

all: $(O)/play

include ../unit/driver.mk

$(O)/image.o: ../guest/helpers/lib/image.c | $(SHIMS)
	$(CC) $(FLAGS) $(CFLAGS) -c -o $@ $<

$(O)/play: $(O)/play.o $(O)/image.o $(LIBS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

run: painter buses

painter: $(O)/play
	@./painter.sh '$(O)' '$(MODEL)' '$(SCENES)'

buses:
	@test -n '$(SCENES)' || ../vm/boot -b ldisc -o '$(O)/buses' -t 900 selftests/bench/buses.sh '$(MODEL)'

.PHONY: all run painter buses
