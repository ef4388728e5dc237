// The registers of the STM32F401 that the compiled core uses, with their sections in its reference manual,
// RM0368. Espruino sets all of these peripherals up.

/** The cycles that SysTick has left to count: the programming manual PM0214, section 4.5.3. */
export const SYSTICK_VALUE = 0xe000e018 | 0;

/** Section 2.3, by Espruino's names. */
export const BASES: Record<string, number> = {
  Serial1: 0x40011000,
  Serial2: 0x40004400,
  I2C1: 0x40005400,
  I2C2: 0x40005800,
  I2C3: 0x40005c00,
};

/** Section 19.6. */
export const enum Usart {
  Status = 0x00,
  Data = 0x04,
}

export const enum UsartStatus {
  /** The last stop bit has left. */
  Complete = 1 << 6,
  /** The last byte has begun to leave, and another can wait behind it. */
  Empty = 1 << 7,
}

/** Section 18.6. */
export const enum I2c {
  Control = 0x00,
  Frequency = 0x04,
  OwnAddress = 0x08,
  Data = 0x10,
  Status = 0x14,
  BusStatus = 0x18,
  Clock = 0x1c,
  RiseTime = 0x20,
}

export const enum I2cControl {
  Enable = 1 << 0,
  Start = 1 << 8,
  Stop = 1 << 9,
  Reset = 1 << 15,
}

export const enum I2cStatus {
  Started = 1 << 0,
  Addressed = 1 << 1,
  ByteFinished = 1 << 2,
  NotAcknowledged = 1 << 10,
}

export const enum I2cBusStatus {
  Busy = 1 << 1,
}
