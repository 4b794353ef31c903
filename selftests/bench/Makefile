# SPDX-License-Identifier: GPL-2.0
# "make run" measures the painter, and in QEMU the driver, the buses, faults and pauses.
# SCENES=DIR plays other PBM or PPM sequences, MODEL=NAME picks one model, and T= names parts.
# PACE=MS is the time between the frames of colour SCENES that are played in real time.
O ?= ../../build/bench
override O := $(abspath $(O))
MAKEFLAGS += -s
# The kernel has no vector registers, so its instructions are counted without them.
CFLAGS ?= -O2 -g -fno-tree-vectorize

all: $(O)/play $(O)/look $(O)/scene $(O)/strip

include ../unit/driver.mk

vpath %.c ../guest/helpers ../guest/helpers/lib ../../userspace/common

$(O)/strip: $(O)/png.o
$(O)/play $(O)/look $(O)/scene $(O)/strip: %: %.o $(O)/image.o $(LIBS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lm

COLOUR := $(if $(filter-out ediptft43-a,$(MODEL)),,1)
PARTS := painter $(if $(COLOUR),look) $(if $(SCENES),,buses $(if $(COLOUR),framebuffer) \
	$(if $(filter-out plugl128-6,$(MODEL)),,driver faults busy))

# One at a time, as some of them measure time
run:
	@status=0; for part in $(or $(T),$(PARTS)); do $(MAKE) $$part || status=1; echo; done; \
		exit $$status

painter: $(O)/play
	@./painter.sh '$(O)' '$(MODEL)' '$(SCENES)'

look: all
	@./look.sh '$(O)' '$(SCENES)' '$(PACE)'

framebuffer:
	@./framebuffer.sh '$(O)/$@' '$(SCENES)' '$(PACE)'

buses:
	@../vm/boot -b ldisc -o '$(O)/$@' -t 900 selftests/bench/$@.sh '$(MODEL)'

driver faults:
	@../vm/boot -r -b $(if $(filter $@,faults),ldisc,usb) -o '$(O)/$@' -t 900 selftests/bench/$@.sh

busy:
	@./busy.sh '$(O)/$@'

.PHONY: all run painter look framebuffer buses driver faults busy
