# The bridge on a PC or a Raspberry Pi, with no board: `polebridge run examples/host.yaml`.
# Names under /dev/serial/by-id/ stay the same when a cable is plugged in again.
version: 1
board: host
pos: { dialect: escpos, size: 20x2, baud: 9600, port: /dev/ttyUSB0 }
displays:
  - { type: bd202, port: /dev/ttyUSB1 }
