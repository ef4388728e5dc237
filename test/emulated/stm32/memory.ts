// The STM32F401CD's memory map: RM0368, section 2.3.
/** The chip promises 384 KB, but some compilers make Espruino a little larger. */
export const FLASH_BYTES = 512 * 1024;
const FLASH = 0x08000000;
const RAM = 0x20000000;
const RAM_BYTES = 96 * 1024;
const PERIPHERALS = 0x40000000;
/** Each word here is one bit of a peripheral's register. */
const BIT_BAND = 0x42000000;
const BIT_BAND_END = 0x44000000;
const PERIPHERAL_BYTES = 0x400;

export class Memory {
  readonly ram = Buffer.alloc(RAM_BYTES);
  private readonly ramView = new DataView(this.ram.buffer);
  private readonly flashView;

  /** `peripheralAt` takes a base address. Each peripheral reads and writes whole words, by their offsets. */
  constructor(
    readonly flash,
    private readonly peripheralAt,
  ) {
    this.flashView = new DataView(flash.buffer, flash.byteOffset, FLASH_BYTES);
  }

  readUint8(address) {
    if (address >= RAM && address < RAM + RAM_BYTES) return this.ram[address - RAM];
    return isFlash(address) ? this.flash[address & ~FLASH] : this.readRegister(address) & 0xff;
  }

  readUint16(address) {
    if (isFlash(address)) return this.flashView.getUint16(address & ~FLASH, true);
    if (address >= RAM && address < RAM + RAM_BYTES) return this.ramView.getUint16(address - RAM, true);
    return this.readRegister(address) & 0xffff;
  }

  readUint32(address) {
    if (address >= RAM && address < RAM + RAM_BYTES) return this.ramView.getUint32(address - RAM, true);
    return isFlash(address) ? this.flashView.getUint32(address & ~FLASH, true) : this.readRegister(address);
  }

  writeUint8(address, value) {
    if (address >= RAM && address < RAM + RAM_BYTES) this.ram[address - RAM] = value;
    else this.writeElsewhere(address, value & 0xff, 1);
  }

  writeUint16(address, value) {
    if (address >= RAM && address < RAM + RAM_BYTES) this.ramView.setUint16(address - RAM, value, true);
    else this.writeElsewhere(address, value & 0xffff, 2);
  }

  writeUint32(address, value) {
    if (address >= RAM && address < RAM + RAM_BYTES) this.ramView.setUint32(address - RAM, value, true);
    else this.writeElsewhere(address, value, 4);
  }

  private readRegister(address) {
    if (isBitBand(address)) return (this.readRegister(wordBehind(address)) >>> bitBehind(address)) & 1;
    const offset = address % PERIPHERAL_BYTES;
    return this.peripheralAt(address - offset).read(offset & ~3) >>> (8 * (offset % 4));
  }

  private writeElsewhere(address, value, bytes) {
    const offset = address % PERIPHERAL_BYTES;
    // Programming can only clear bits.
    if (isFlash(address))
      for (let i = 0; i < bytes; i++) this.flash[(address & ~FLASH) + i] &= value >>> (8 * i);
    else if (isBitBand(address)) this.writeBits(wordBehind(address), bitBehind(address), 1, value & 1);
    else if (bytes === 1 || offset % 4 !== 0)
      this.writeBits(address - (offset % 4), 8 * (offset % 4), 8 * bytes, value);
    else this.peripheralAt(address - offset).write(offset, value);
  }

  private writeBits(address, lowest, count, value) {
    const mask = (2 ** count - 1) << lowest;
    this.writeUint32(address, (this.readRegister(address) & ~mask) | (value << lowest));
  }
}

/** It is also seen from address 0, where Espruino is linked. */
function isFlash(address) {
  return (address & ~FLASH) >>> 0 < FLASH_BYTES;
}

function isBitBand(address) {
  return address >= BIT_BAND && address < BIT_BAND_END;
}

function wordBehind(address) {
  return PERIPHERALS + (((address - BIT_BAND) >> 5) & ~3);
}

function bitBehind(address) {
  return (address >> 2) & 31;
}
