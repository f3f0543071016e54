# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u-pcf8574.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: PCF8574 or MCP23008 backpack of a character LCD

maintainers:
  - St7066u maintainers <maintainers@users.noreply.st7066u.example>

description:
  A PCF8574, PCF8574A or MCP23008 whose eight pins all belong to one panel. Only
  that sitronix,st7066u node may name them, and all its lines must be among
  them. A panel on the MCP23008 cannot have sitronix,read-back.

properties:
  compatible:
    enum:
      - sitronix,st7066u-mcp23008
      - sitronix,st7066u-pcf8574

  reg:
    maxItems: 1

  gpio-controller: true

  '#gpio-cells':
    const: 2

required:
  - compatible
  - reg
  - gpio-controller
  - '#gpio-cells'

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        backpack: gpio@27 {
            compatible = "sitronix,st7066u-pcf8574";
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
        display-width-chars = <16>;
        display-height-chars = <2>;
        sitronix,character-rom = "a00";
        sitronix,refresh-interval-ms = <10000>;
    };
