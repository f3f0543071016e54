# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/icore,aip31068.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: AiP31068 character LCD controller

maintainers:
  - St7066u maintainers <maintainers@users.noreply.st7066u.example>

description:
  It has the ST7066U's instructions behind a write-only I2C interface. A
  sitronix,st7066u node describes the panel, and refers to this one.

properties:
  compatible:
    const: icore,aip31068

  reg:
    maxItems: 1

required:
  - compatible
  - reg

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        controller: lcd-controller@3e {
            compatible = "icore,aip31068";
            reg = <0x3e>;
        };
    };

    display {
        compatible = "sitronix,st7066u";
        sitronix,controller = <&controller>;
        display-width-chars = <16>;
        display-height-chars = <2>;
        sitronix,character-rom = "a00";
        sitronix,refresh-interval-ms = <10000>;
    };
