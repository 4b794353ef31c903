# SPDX-License-Identifier: GPL-2.0
# Builds paint/ and protocol/, unchanged, into $(O)/libdriver.a, and the simulator
# into $(O)/sim. Programs link $(LIBS). Set O and CFLAGS before including this.
UNIT := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
TOP := $(UNIT)/../..
DRIVER := $(TOP)/drivers/eadisp
SIM := $(TOP)/userspace/eadisp-sim

# <linux/errno.h> is the system's own.
SHIMS := $(addprefix $(O)/include/,asm/byteorder.h $(patsubst %,linux/%.h,\
	bitops bits ctype kernel limits minmax sort string types))
FLAGS := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Werror -Wno-unused-parameter \
	-Wno-missing-field-initializers -fno-strict-aliasing -MMD -MP \
	-I$(O)/include -I$(UNIT) -I$(DRIVER) -I$(TOP)/include -I$(SIM)

DRIVER_OBJS := $(patsubst $(DRIVER)/%.c,$(O)/driver/%.o,\
	$(wildcard $(DRIVER)/paint/*.c $(DRIVER)/protocol/*.c))
SUPPORT_OBJS := $(patsubst $(UNIT)/%.c,$(O)/support/%.o,$(wildcard $(UNIT)/lib/*.c))
LIBS := $(O)/libsupport.a $(O)/libdriver.a $(O)/sim/libeadisp-sim.a

# The C library needs the system's own <linux/types.h> and <linux/limits.h> as well.
$(SHIMS): $(UNIT)/driver.mk
	@mkdir -p $(@D)
	{ $(if $(filter types.h limits.h,$(@F)),echo '#include_next <linux/$(@F)>';) \
	  echo '#include "kernel-shim.h"'; } >$@

# The kernel does not warn of comparisons between signed and unsigned.
$(O)/driver/%.o: $(DRIVER)/%.c | $(SHIMS)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) -Wno-sign-compare $(CFLAGS) -c -o $@ $<

$(O)/support/%.o: $(UNIT)/%.c | $(SHIMS)
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(CFLAGS) -c -o $@ $<

$(O)/%.o: %.c | $(SHIMS)
	$(CC) $(FLAGS) $(CFLAGS) -c -o $@ $<

$(O)/libdriver.a: $(DRIVER_OBJS)
$(O)/libsupport.a: $(SUPPORT_OBJS)
$(O)/libdriver.a $(O)/libsupport.a:
	$(RM) $@
	$(AR) rcs $@ $^

$(O)/sim/libeadisp-sim.a: FORCE
	$(MAKE) -C $(SIM) O=$(abspath $(@D)) CFLAGS='$(CFLAGS)' $(abspath $@)

-include $(wildcard $(O)/*.d $(DRIVER_OBJS:.o=.d) $(SUPPORT_OBJS:.o=.d))
.PHONY: FORCE
.SECONDARY:
