# SPDX-License-Identifier: GPL-2.0
# The overlays for a Raspberry Pi. They need dtc, but no kernel source.
O ?= ../build/dts
DTC ?= dtc
# These checks know neither dormant fragments nor an interrupt controller without a map.
QUIET := -Wno-unit_address_vs_reg -Wno-interrupt_provider

all: $(patsubst %.dtso,$(O)/%.dtbo,$(wildcard *.dtso))

$(O)/%.dtbo: %.dtso $(wildcard *.dtsi)
	@mkdir -p $(O)
	$(CPP) -nostdinc -undef -x assembler-with-cpp -o $(O)/$*.dts $<
	$(DTC) $(QUIET) -@ -I dts -O dtb -o $@ $(O)/$*.dts

.PHONY: all
