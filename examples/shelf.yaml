# Eight LCDs on one I2C bus, beside a CD109: a price checker, five shelf labels that follow the price
# list, an offer, and one that is left for `polebridge push`.
version: 1
board: rp2040
scanner: { baud: 9600 }
catalog: prices.csv
displays:
  - { type: horter, size: 20x2, i2c: 0x60, shows: scans }
  - { type: horter, size: 20x2, i2c: 0x62, pages: [{ product: "4012345678901" }] }
  - { type: horter, size: 16x2, i2c: 0x64, pages: [{ product: "7612345678900" }] }
  - { type: horter, size: 16x2, i2c: 0x66, pages: [{ product: "96385074" }] }
  - { type: horter, size: 16x1, i2c: 0x68, pages: [{ product: "04252614" }] }
  - { type: horter, size: 24x2, i2c: 0x6A, pages: [{ product: "036000291452" }] }
  - type: horter
    size: 20x4
    i2c: 0x6C
    pages:
      - [This week, two for one, on all pastries]
      - marquee: Fresh bread every morning from seven
  - { type: horter, size: 16x2, i2c: 0x6E, shows: host }
  - { type: cd109, shows: scans }
