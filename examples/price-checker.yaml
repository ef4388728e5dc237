# A scanner, a price list and a display: no till and no PC.
version: 1
board: rp2040
scanner: { baud: 9600 }
catalog: prices.csv
displays:
  - { type: horter, size: 20x2, i2c: 0x60 }
