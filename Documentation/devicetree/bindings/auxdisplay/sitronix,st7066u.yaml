# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U character LCD controller

maintainers:
  - St7066u maintainers <maintainers@users.noreply.st7066u.example>

description:
  The ST7066U drives up to 80 characters and has the HD44780's instructions and
  its 4- or 8-bit parallel bus. A 40x4 module has two of them, which share all
  lines but E. The lines may be on several GPIO controllers, I2C expanders
  among them. A compatible controller with an I2C interface of its own has no
  such lines.

properties:
  compatible:
    const: sitronix,st7066u

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E; with two controllers, that of the upper two rows
      - description: E of the lower two rows

  rs-gpios:
    description: Register select.
    maxItems: 1

  rw-gpios:
    description: R/W. Absent if that pin is tied to ground.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight.
    maxItems: 1

  backlight:
    description:
      A device that dims the backlight. Of two, the first that is enabled.
    $ref: /schemas/types.yaml#/definitions/phandle-array
    minItems: 1
    maxItems: 2
    items:
      maxItems: 1

  label:
    description: A name that tells this panel from others.

  clock-frequency:
    description: The slowest that the controller's RC oscillator runs.
    minimum: 50000
    maximum: 1000000
    default: 190000

  display-height-chars:
    description: Rows of characters.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  display-width-chars:
    description: Characters in a row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  internal-buffer-width:
    description:
      As in hit,hd44780. On a panel of three or four rows it is the address at
      which the third row starts, by default display-width-chars.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  sitronix,backlight-timeout-ms:
    description:
      How long the backlight stays on after new text. 0 means for ever.
    default: 0
    maximum: 86400000

  sitronix,controller:
    description: The I2C interface of a controller that has one.
    $ref: /schemas/types.yaml#/definitions/phandle

  sitronix,character-rom:
    description:
      The character set in the controller's mask ROM, which cannot be probed.
      Absent if it is not known.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, 0b, 0e, cyrillic]

  sitronix,split-line:
    description: The right half of the one row is the controller's second line.
    type: boolean

  sitronix,refresh-interval-ms:
    description:
      How often the controller's state is to be restored, where noise on the
      lines or the supply can upset it. 0 means never.
    default: 0
    oneOf:
      - const: 0
      - minimum: 100
        maximum: 86400000

  sitronix,read-back:
    description:
      The data lines tolerate being driven by the panel, at its supply voltage.
      Without this property R/W must never go high.
    type: boolean

  sitronix,skip-chip-test:
    description:
      The backpack's expander is a clone that cannot be told for a PCF8574 or an
      MCP23008 by reading it, and is to be used as one all the same.
    type: boolean

required:
  - compatible
  - display-height-chars
  - display-width-chars

oneOf:
  - required: [data-gpios, enable-gpios, rs-gpios]
  - required: ['sitronix,controller']

dependencies:
  sitronix,read-back: [rw-gpios]

allOf:
  - if:
      required:
        - sitronix,split-line
    then:
      properties:
        display-height-chars:
          const: 1
        display-width-chars:
          multipleOf: 2

  - if:
      properties:
        display-height-chars:
          minimum: 2
    then:
      properties:
        display-width-chars:
          maximum: 40

  - if:
      properties:
        display-height-chars:
          minimum: 3
        display-width-chars:
          minimum: 21
    then:
      properties:
        display-height-chars:
          const: 4
        enable-gpios:
          minItems: 2
    else:
      properties:
        enable-gpios:
          maxItems: 1

additionalProperties: false

examples:
  - |
    /* 16x2 on four data lines, R/W tied to ground */
    display {
        compatible = "sitronix,st7066u";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        display-width-chars = <16>;
        display-height-chars = <2>;
        sitronix,character-rom = "a00";
        sitronix,refresh-interval-ms = <10000>;
    };

  - |
    /* A 3.3 V 20x4 on eight data lines, read back and dimmed */
    display {
        compatible = "sitronix,st7066u";
        label = "front";
        data-gpios = <&gpio 22 0>, <&gpio 23 0>, <&gpio 24 0>, <&gpio 25 0>,
                     <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        rw-gpios = <&gpio 16 0>;
        backlight = <&dimmer>;
        display-width-chars = <20>;
        display-height-chars = <4>;
        sitronix,character-rom = "a00";
        sitronix,refresh-interval-ms = <10000>;
        sitronix,read-back;
    };

  - |
    /* 40x4, with two controllers */
    display {
        compatible = "sitronix,st7066u";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>, <&gpio 5 0>;
        rs-gpios = <&gpio 20 0>;
        display-width-chars = <40>;
        display-height-chars = <4>;
        sitronix,character-rom = "a00";
        sitronix,refresh-interval-ms = <10000>;
    };

  - |
    /* A slow, split 16x1 behind an expander that has a driver of its own */
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        backpack: gpio@27 {
            compatible = "nxp,pcf8574";
            reg = <0x27>;
            gpio-controller;
            #gpio-cells = <2>;
        };
    };

    display {
        compatible = "sitronix,st7066u";
        data-gpios = <&backpack 4 0>, <&backpack 5 0>, <&backpack 6 0>, <&backpack 7 0>;
        enable-gpios = <&backpack 2 0>;
        rs-gpios = <&backpack 0 0>;
        rw-gpios = <&backpack 1 0>;
        backlight-gpios = <&backpack 3 0>;
        clock-frequency = <125000>;
        display-width-chars = <16>;
        display-height-chars = <1>;
        sitronix,character-rom = "a00";
        sitronix,refresh-interval-ms = <10000>;
        sitronix,split-line;
    };
