# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/displayvisions,rs485-line.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: A serial line of addressed DISPLAY VISIONS display modules

maintainers:
  - eadisp maintainers <eadisp@example.org>

description:
  The child of a UART whose line leads to modules with addresses. Whatever the
  UART needs to switch an RS-485 transceiver belongs in its own node. KITs share
  a line only with KITs. A PLUG or an eDIP with address 7 shares it with nothing,
  as it is selected whenever it starts.

properties:
  compatible:
    const: displayvisions,rs485-line

  current-speed:
    description: The default is the speed that the first module is delivered with.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400]

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^display@[0-9a-f]{1,2}$':
    $ref: displayvisions,eadisp.yaml#
    properties:
      current-speed: false
    required:
      - reg

required:
  - compatible
  - '#address-cells'
  - '#size-cells'

additionalProperties: false

examples:
  - |
    serial {
        displays {
            compatible = "displayvisions,rs485-line";
            current-speed = <115200>;
            #address-cells = <1>;
            #size-cells = <0>;

            display@1 {
                compatible = "displayvisions,plugl128-6";
                reg = <1>;
            };

            display@2 {
                compatible = "displayvisions,ediptft43-a";
                reg = <2>;
            };
        };
    };
