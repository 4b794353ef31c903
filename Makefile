# SPDX-License-Identifier: GPL-2.0

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD := $(CURDIR)/build
TOOLS := $(patsubst userspace/%/Makefile,%,$(wildcard userspace/*/Makefile))

MAKEFLAGS += --no-print-directory

define HELP
modules    the kernel modules, for the running kernel or KDIR= (default);
           with KERNEL=6.1|6.12|7|arm, for that test kernel, under build/;
           with another series or a source folder, only to see that it compiles
tools      the programs of userspace/, under build/tools
install    the driver through DKMS, eadispctl, the udev rules, the systemd unit
           and the overlays; takes DESTDIR=, KDIR=, ARCH= and CROSS_COMPILE=
uninstall  remove them
deb        the Debian packages, under build/deb
demo       a simulated module in QEMU, live in this terminal; takes MODEL=
test       the unit tests, then the kselftests in QEMU on Linux 6.12;
           narrow it with T=, CASE=, KERNEL=, BUS= and MODEL=
test-all   the same on every test kernel, and a build for 32-bit arm; WIDE=1
           takes every function to every bus, and LONG=1 also the long runs and fuzz
test-install
           installing, upgrading, and the build in a kernel tree; takes T=
test-programs
           Qt, SDL, Weston and others on a simulated module; takes CASE= and MODEL=
fuzz       each parser under libFuzzer, for FUZZ_SECONDS=600; narrow it with T=
lint       checkpatch, shellcheck, sparse, W=1, dt-schema and circles; takes FILES=
bench      wire bytes, speed and the cost of faults; takes MODEL=, SCENES= and T=
docs       the manual, as HTML in build/docs
clean      remove what was built
endef

TEST_FILTER = $(if $(KERNEL),-k '$(KERNEL)') $(if $(BUS),-b '$(BUS)') \
	      $(if $(MODEL),-m '$(MODEL)') $(if $(CASE),-c '$(CASE)') $(T)

modules:
ifdef KERNEL
	@scripts/modules.sh $(KERNEL)
else
	@test -e $(KDIR)/Makefile || { \
		echo "No kernel headers in $(KDIR):" \
		     "install linux-headers-$$(uname -r), or set KDIR=" >&2; exit 1; }
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules
endif

tools: $(TOOLS)

$(TOOLS):
	$(MAKE) -C userspace/$@ O=$(BUILD)/tools/$@

install uninstall:
	@scripts/install.sh $@

deb:
	@scripts/deb.sh

demo:
	@selftests/demo/run $(MODEL)

test:
	@selftests/vm/run-tests -k 6.12 $(TEST_FILTER)

test-all:
	@scripts/modules.sh arm
	@$(if $(WIDE)$(LONG),selftests/options/run)
	@$(if $(LONG),selftests/fuzz/run)
	@selftests/vm/shutdown-test $(if $(WIDE)$(LONG),7,6.12)
	@selftests/vm/run-tests $(TEST_FILTER)

test-install:
	@selftests/install/run $(T)

test-programs:
	@selftests/programs/run '$(CASE)' '$(MODEL)'

fuzz:
	@selftests/fuzz/run $(T)

lint:
	@scripts/lint.sh $(FILES)

bench:
	@$(MAKE) -C selftests/bench O=$(BUILD)/bench run

docs:
	@scripts/docs.sh

clean:
	rm -rf $(BUILD)
	if test -e $(KDIR)/Makefile; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

help:
	@:$(info $(HELP))

.PHONY: modules tools $(TOOLS) demo test test-all fuzz lint bench clean help
.PHONY: docs install uninstall deb test-install test-programs
