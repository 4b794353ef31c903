# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/displayvisions,eadisp.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: DISPLAY VISIONS (ELECTRONIC ASSEMBLY) intelligent display modules

maintainers:
  - eadisp maintainers <eadisp@example.org>

description:
  Display modules that draw by command, and that may carry a touch panel, pins,
  analog channels and a PWM output. A PLUG or an eDIP is the child of an SPI
  controller, an I2C adapter, a UART or a displayvisions,rs485-line. A KIT or a
  GE has only a serial interface. An eDIPTFT of another size takes the
  compatible of any eDIPTFT, as it reports its own.

properties:
  compatible:
    enum:
      - displayvisions,edip128-6
      - displayvisions,edip128w-6
      - displayvisions,edip240-7
      - displayvisions,edip240j-7
      - displayvisions,ediptft32-a
      - displayvisions,ediptft43-a
      - displayvisions,ediptft70-a
      - displayvisions,ge120-5nv24
      - displayvisions,ge128-6n3v24
      - displayvisions,ge128-7kv24
      - displayvisions,ge240-6k2v24
      - displayvisions,kit129-6
      - displayvisions,kit129j-6
      - displayvisions,plugl128-6
      - displayvisions,plugs102-6

  reg:
    description: The chip select, the I2C address or the RS-485 address.
    maxItems: 1

  spi-max-frequency:
    maximum: 1000000

  spi-cpol: true
  spi-cpha: true

  displayvisions,lsb-first:
    description:
      For a PLUG on SPI that has been set to send the lowest bit first. Unlike
      spi-lsb-first, it asks nothing of the controller. An eDIP is taken to have
      its DORD pin open, and needs no property.
    type: boolean

  current-speed:
    description:
      The speed that the module is set to. The default is that of delivery,
      115200 for a PLUG or an eDIP and 9600 for a KIT or a GE.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400]

  interrupts:
    description: The SBUF pin, which is low while the module has replies.
    maxItems: 1

  reset-gpios:
    description: The RES pin. A reset switches all outputs off.
    maxItems: 1

  vdd-supply: true

  rotation:
    description: Of the picture, in degrees counter-clockwise.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]

  default-brightness:
    description: In the module's own steps.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 255

  displayvisions,invert:
    description: Swap bright and dark on a mono panel.
    type: boolean

  displayvisions,threshold:
    description: The least luma that looks bright on a mono panel.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 255
    default: 128

  displayvisions,dither:
    description: Show greys as patterns on a mono panel.
    type: boolean

  displayvisions,exact-only:
    description:
      An approximate picture is worse on this colour panel than an old one, so a
      large change is not sent roughly first.
    type: boolean

  displayvisions,reply-delay-us:
    description:
      How long a PLUG has to wait before it drives an RS-485 line, for a host
      that is slow to let go of it.
    maximum: 655350

  displayvisions,force-model:
    description:
      For a module that describes itself wrongly. The part of a compatible after
      the comma.
    $ref: /schemas/types.yaml#/definitions/string
    pattern: '^(edip|ge|kit|plug)[a-z0-9-]+$'

  displayvisions,touch:
    description: Whether it has a touch panel, whatever it says.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [ 'on', 'off' ]

  displayvisions,packet-size:
    description: The most bytes that it takes in a packet, whatever it says.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 32
    maximum: 255

  displayvisions,reply-deadline-ms:
    description: How long it may take to answer. Without this, that is measured.
    minimum: 1
    maximum: 5000

  displayvisions,skip-steps:
    description: The drawing steps that it gets wrong, such as "copy", "invert".
    $ref: /schemas/types.yaml#/definitions/string-array
    minItems: 1
    maxItems: 14

  gpio-controller: true

  '#gpio-cells':
    const: 2

  gpio-line-names: true

  interrupt-controller: true

  '#interrupt-cells':
    const: 2

  '#pwm-cells':
    const: 3

  '#io-channel-cells':
    description: 0 and 1 are the inputs, and 3 is a PLUG's output.
    const: 1

  displayvisions,gpio-outputs:
    description:
      The pins that are outputs when the system starts, with the first in bit 0.
      The module cannot be asked for this.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xff

  displayvisions,gpio-levels:
    description: The levels of those outputs.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xff

  displayvisions,restore-outputs:
    description:
      The loads on the outputs may safely be switched on again after the module
      has restarted.
    type: boolean

  displayvisions,extension-outputs:
    description: The number of outputs on shift registers behind an eDIPTFT.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 8
    maximum: 256
    multipleOf: 8

  extension:
    description: The GPIO controller of those outputs, for other nodes to refer to.
    type: object
    properties:
      gpio-controller: true
      '#gpio-cells':
        const: 2
      gpio-line-names: true
    required:
      - gpio-controller
      - '#gpio-cells'
    additionalProperties: false

  keypad,num-columns:
    description: The inputs that an eDIPTFT's key matrix takes.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8

  keypad,num-rows:
    description: The outputs that it takes; 0 if the keys switch to ground.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8

  linux,keymap:
    description: For that matrix, or for the touch keys of a KIT.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 64

patternProperties:
  '-hog(-[0-9]+)?$':
    type: object
    required:
      - gpio-hog

required:
  - compatible

dependencies:
  displayvisions,gpio-levels: [ 'displayvisions,gpio-outputs' ]
  displayvisions,extension-outputs: [ extension ]
  extension: [ 'displayvisions,extension-outputs' ]
  keypad,num-rows: [ 'keypad,num-columns' ]

allOf:
  - $ref: /schemas/input/touchscreen/touchscreen.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          contains:
            pattern: '^displayvisions,(ge|kit)'
    then:
      properties:
        interrupts: false
        spi-max-frequency: false

  - if:
      not:
        properties:
          compatible:
            contains:
              pattern: '^displayvisions,plug'
    then:
      properties:
        '#pwm-cells': false

  - if:
      not:
        properties:
          compatible:
            contains:
              pattern: '^displayvisions,ediptft'
    then:
      properties:
        displayvisions,extension-outputs: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "displayvisions,plugl128-6";
            reg = <0>;
            spi-max-frequency = <1000000>;
            spi-cpol;
            spi-cpha;
            interrupts-extended = <&gpio 25 IRQ_TYPE_LEVEL_LOW>;
            reset-gpios = <&gpio 24 (GPIO_ACTIVE_LOW | GPIO_OPEN_DRAIN)>;
            vdd-supply = <&vdd_3v3>;
            rotation = <180>;
            touchscreen-inverted-x;
            gpio-controller;
            #gpio-cells = <2>;
            interrupt-controller;
            #interrupt-cells = <2>;
            #pwm-cells = <3>;
            #io-channel-cells = <1>;
        };
    };

  - |
    #include <dt-bindings/input/input.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@6f {
            compatible = "displayvisions,ediptft43-a";
            reg = <0x6f>;
            keypad,num-columns = <2>;
            keypad,num-rows = <0>;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_UP)>, <MATRIX_KEY(0, 1, KEY_DOWN)>;
            displayvisions,extension-outputs = <16>;

            extension {
                gpio-controller;
                #gpio-cells = <2>;
            };
        };
    };

  - |
    serial {
        display {
            compatible = "displayvisions,kit129-6";
            current-speed = <115200>;
        };
    };

  - |
    serial {
        display {
            compatible = "displayvisions,plugs102-6";
            displayvisions,threshold = <96>;
            displayvisions,dither;
            displayvisions,reply-delay-us = <500>;
            displayvisions,force-model = "plugs102-6";
            displayvisions,touch = "off";
            displayvisions,packet-size = <64>;
            displayvisions,reply-deadline-ms = <1000>;
            displayvisions,skip-steps = "copy", "invert";
        };
    };
