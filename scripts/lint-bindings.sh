#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Checks the device tree bindings with dt-schema, and against them their own
# examples and the overlays of dts/.
set -eu
TOP=$(cd "$(dirname "$0")/.." && pwd)
. "$TOP/scripts/lib.sh"
# shellcheck source=selftests/vm/boards/pi
. "$TOP/selftests/vm/boards/pi"

need_packages cpp device-tree-compiler dt-schema
SOURCE=$("$TOP/scripts/kernel.sh" source)
WORK=$BUILD/lint/bindings

# compile OUTPUT SOURCE [CPP OPTION]...
compile()
{
	output=$1
	shift
	cpp -nostdinc -undef -D__DTS__ -x assembler-with-cpp -I "$SOURCE/include" "$@" |
		dtc -q -@ -I dts -O dtb -o "$output"
}

# These tools print their findings, but succeed all the same.
silently()
{
	said=$("$@" 2>&1) || die "$1: $said"
	[ -z "$said" ] || die "$1: $said"
}

# apply OVERLAY [CPP OPTION]...: make OVERLAY.dtb, with every dormant part awake.
apply()
{
	name=$1
	shift
	with_wires "$TOP/dts/$name.dtso" | compile overlay.dtbo - "$@"
	fdtoverlay -i pi.base -o "$name.dtb" overlay.dtbo
}

rm -rf "$WORK"
mkdir -p "$WORK/schemas"
cd "$WORK"
cp -r "$TOP/Documentation/devicetree/bindings/display" schemas
(cd "$SOURCE/Documentation/devicetree/bindings" &&
	cp --parents input/touchscreen/touchscreen.yaml "$WORK/schemas")
# The kernel's own refers to the properties of a dozen controllers.
mkdir schemas/spi
sed '/^allOf:/,/^$/d' "$SOURCE/Documentation/devicetree/bindings/spi/spi-peripheral-props.yaml" \
	>schemas/spi/spi-peripheral-props.yaml

silently dt-doc-validate -u schemas schemas/display/*.yaml
dt-mk-schema -j schemas >schema.json

for binding in schemas/display/*.yaml; do
	dt-extract-example "$binding" >example.dts
	compile "${binding##*,}.dtb" example.dts
done

echo '/dts-v1/; / { };' | dtc -q -O dtb -o empty.base
compile overlay.dtbo "$TOP/selftests/relay/relay.dtso"
fdtoverlay -i empty.base -o pi.base overlay.dtbo
make -s -C "$TOP/dts" O="$WORK/dts"
for overlay in "$TOP"/dts/*.dtso; do
	apply "$(basename "$overlay" .dtso)"
done
silently dt-validate -l displayvisions -s schema.json ./*.dtb

# See the check find a fault.
apply eadisp-spi -Dreg=rgb
dt-validate -l displayvisions -s schema.json eadisp-spi.dtb 2>&1 | grep -q "'rgb'" ||
	die "dt-validate misses a planted fault"

# The driver's list of models is the binding's and the overlays'.
grep -o 'row("[^"]*")' "$TOP/include/eadisp/models.h" | cut -d '"' -f 2 | sort >models
sed -n 's/^ *- displayvisions,//p' schemas/display/*eadisp.yaml | sort | diff models -
sed -n 's/.*"compatible=displayvisions,\(.*\)";/\1/p' "$TOP"/dts/*.dts? | sort | diff models -
