# A till that speaks Epson's language, shown on a Horter LCD on the I2C bus.
version: 1
board: rp2040
pos: { dialect: escpos, size: 20x2, baud: 9600 }
displays:
  - { type: horter, size: 20x2, i2c: 0x60 }
