// The RP2040's registers, as far as the driver uses them. Each block names its section of the RP2040
// Datasheet. A member has the name that the Pico SDK's headers give it, so that a test can compare
// the two: a register is an offset from its block's base, and a field is a mask.
/* eslint-disable @typescript-eslint/no-duplicate-enum-values -- an offset and a mask may be the same number */

/** 2.2, Address Map. */
export const enum Base {
  XIP = 0x10000000,
  XIP_SSI = 0x18000000,
  SRAM = 0x20000000,
  SYSINFO = 0x40000000,
  CLOCKS = 0x40008000,
  RESETS = 0x4000c000,
  PSM = 0x40010000,
  IO_BANK0 = 0x40014000,
  IO_QSPI = 0x40018000,
  PADS_BANK0 = 0x4001c000,
  XOSC = 0x40024000,
  PLL_SYS = 0x40028000,
  PLL_USB = 0x4002c000,
  UART0 = 0x40034000,
  UART1 = 0x40038000,
  I2C0 = 0x40044000,
  I2C1 = 0x40048000,
  TIMER = 0x40054000,
  WATCHDOG = 0x40058000,
  USBCTRL_DPRAM = 0x50100000,
  USBCTRL_REGS = 0x50110000,
  SIO = 0xd0000000 | 0,
  PPB = 0xe0000000 | 0,
}

/** 2.1.2, Atomic Register Access. Added to an address, these make a write change only the bits that it has. */
export const enum Alias {
  SET = 0x2000,
  CLR = 0x3000,
}

/** 2.3.1.7, the single-cycle IO. */
export const enum Sio {
  GPIO_OUT_SET = 0x14,
  GPIO_OUT_CLR = 0x18,
  GPIO_OE_SET = 0x24,
}

/** 2.3.2, Interrupts. */
export const enum Irq {
  TIMER_IRQ_1 = 1,
  TIMER_IRQ_2 = 2,
  TIMER_IRQ_3 = 3,
  USBCTRL_IRQ = 5,
  IO_IRQ_BANK0 = 13,
  /** Wired to no hardware. The SDK hands such lines out from 31 downward. */
  FIRST_USER_IRQ = 26,
}

/** 2.4.8, the Cortex-M0+. */
export const enum M0Plus {
  NVIC_ISER = 0xe100,
  NVIC_ICER = 0xe180,
  NVIC_ISPR = 0xe200,
  NVIC_IPR0 = 0xe400,
  VTOR = 0xed08,
}

/** 2.14.3, Subsystem Resets. */
export const enum Resets {
  RESET = 0x00,
  RESET_BUSCTRL = 1 << 1,
  RESET_I2C0 = 1 << 3,
  RESET_I2C1 = 1 << 4,
  RESET_IO_BANK0 = 1 << 5,
  RESET_IO_QSPI = 1 << 6,
  RESET_PADS_BANK0 = 1 << 8,
  RESET_PADS_QSPI = 1 << 9,
  RESET_PLL_SYS = 1 << 12,
  RESET_PLL_USB = 1 << 13,
  RESET_SYSCFG = 1 << 18,
  RESET_SYSINFO = 1 << 19,
  RESET_TIMER = 1 << 21,
  RESET_UART0 = 1 << 22,
  RESET_UART1 = 1 << 23,
  RESET_USBCTRL = 1 << 24,
  RESET_DONE = 0x08,
}

/** 2.18.4, PLL. */
export const enum Pll {
  CS = 0x00,
  CS_REFDIV = 0x3f,
  CS_LOCK_LSB = 31,
  PWR = 0x04,
  PWR_PD = 1 << 0,
  PWR_POSTDIVPD = 1 << 3,
  PWR_VCOPD = 1 << 5,
  FBDIV_INT = 0x08,
  PRIM = 0x0c,
  PRIM_POSTDIV1 = 0x70000,
  PRIM_POSTDIV1_LSB = 16,
  PRIM_POSTDIV2 = 0x7000,
  PRIM_POSTDIV2_LSB = 12,
}

/** 2.19.6.1, IO - User Bank. Every pin has the registers of pin 0. */
export const enum IoBank0 {
  GPIO0_STATUS = 0x00,
  GPIO0_STATUS_INFROMPAD = 1 << 17,
  GPIO0_CTRL = 0x04,
  GPIO0_CTRL_FUNCSEL = 0x1f,
  GPIO0_CTRL_FUNCSEL_VALUE_UART0_TX = 2,
  GPIO0_CTRL_FUNCSEL_VALUE_I2C0_SDA = 3,
  GPIO0_CTRL_FUNCSEL_VALUE_NULL = 0x1f,
  GPIO0_CTRL_OUTOVER_LSB = 8,
  GPIO0_CTRL_OUTOVER_VALUE_INVERT = 1,
  GPIO0_CTRL_OUTOVER_VALUE_LOW = 2,
  GPIO0_CTRL_OEOVER_LSB = 12,
  GPIO0_CTRL_OEOVER_VALUE_ENABLE = 3,
  GPIO0_CTRL_INOVER_LSB = 16,
  GPIO0_CTRL_INOVER_VALUE_INVERT = 1,
  GPIO1_CTRL = 0x0c,
  /** A write clears the flags of the edges that it has. Each register has eight pins. */
  INTR0 = 0xf0,
  INTR0_GPIO0_EDGE_LOW = 1 << 2,
  INTR0_GPIO0_EDGE_HIGH = 1 << 3,
  PROC0_INTE0 = 0x100,
  GPIO25_CTRL_FUNCSEL_VALUE_SIO_25 = 5,
}

/** 2.19.6.3, Pad Control - User Bank. */
export const enum PadsBank0 {
  GPIO0 = 0x04,
  GPIO0_PDE = 1 << 2,
  GPIO0_PUE = 1 << 3,
  GPIO0_IE = 1 << 6,
  GPIO0_OD = 1 << 7,
  GPIO1 = 0x08,
}

/** 4.2.8, UART. */
export const enum Uart {
  UARTDR = 0x00,
  UARTDR_DATA = 0xff,
  UARTDR_FE = 1 << 8,
  UARTDR_PE = 1 << 9,
  UARTDR_BE = 1 << 10,
  /** Any write clears it. */
  UARTRSR = 0x04,
  UARTRSR_OE = 1 << 3,
  UARTFR = 0x18,
  UARTFR_BUSY = 1 << 3,
  UARTFR_RXFE = 1 << 4,
  UARTFR_TXFF = 1 << 5,
  UARTIBRD = 0x24,
  UARTFBRD = 0x28,
  UARTLCR_H = 0x2c,
  UARTLCR_H_PEN = 1 << 1,
  UARTLCR_H_EPS = 1 << 2,
  UARTLCR_H_FEN = 1 << 4,
  UARTLCR_H_WLEN_LSB = 5,
  UARTCR = 0x30,
  UARTCR_UARTEN = 1 << 0,
  UARTCR_TXE = 1 << 8,
  UARTCR_RXE = 1 << 9,
}

/** 4.3.17, I2C. */
export const enum I2c {
  IC_CON = 0x00,
  IC_CON_MASTER_MODE = 1 << 0,
  IC_CON_SPEED_LSB = 1,
  IC_CON_SPEED_VALUE_FAST = 2,
  IC_CON_IC_RESTART_EN = 1 << 5,
  IC_CON_IC_SLAVE_DISABLE = 1 << 6,
  IC_TAR = 0x04,
  IC_DATA_CMD = 0x10,
  IC_DATA_CMD_STOP = 1 << 9,
  IC_FS_SCL_HCNT = 0x1c,
  IC_FS_SCL_LCNT = 0x20,
  IC_RAW_INTR_STAT = 0x34,
  IC_RAW_INTR_STAT_TX_ABRT = 1 << 6,
  IC_RAW_INTR_STAT_STOP_DET = 1 << 9,
  /** A read clears every event. */
  IC_CLR_INTR = 0x40,
  IC_ENABLE = 0x6c,
  IC_ENABLE_ENABLE = 1 << 0,
  IC_STATUS = 0x70,
  IC_STATUS_MST_ACTIVITY = 1 << 5,
  IC_TXFLR = 0x74,
  IC_TXFLR_TXFLR = 0x1f,
  IC_SDA_HOLD = 0x7c,
  IC_TX_ABRT_SOURCE = 0x80,
  IC_TX_ABRT_SOURCE_ARB_LOST = 1 << 12,
  IC_FS_SPKLEN = 0xa0,
}

/** 4.6.5, Timer. The last three have one bit for each alarm. */
export const enum Timer {
  ALARM0 = 0x10,
  TIMERAWL = 0x28,
  INTR = 0x34,
  INTE = 0x38,
  INTF = 0x3c,
}
