// The registers that only the resident part uses, named as in ../registers.ts.
/* eslint-disable @typescript-eslint/no-duplicate-enum-values -- an offset and a mask may be the same number */

/** 2.13.5, Power-On State Machine. */
export const enum Psm {
  WDSEL = 0x08,
  WDSEL_ROSC = 1 << 0,
  WDSEL_XOSC = 1 << 1,
  WDSEL_PROC1_LSB = 16,
}

/** 2.15.7, Clocks. */
export const enum Clocks {
  CLK_REF_CTRL = 0x30,
  CLK_REF_CTRL_SRC = 0x3,
  CLK_REF_CTRL_SRC_VALUE_ROSC_CLKSRC_PH = 0,
  CLK_REF_CTRL_SRC_VALUE_XOSC_CLKSRC = 2,
  CLK_REF_DIV = 0x34,
  CLK_REF_SELECTED = 0x38,
  CLK_SYS_CTRL = 0x3c,
  CLK_SYS_CTRL_SRC = 0x1,
  CLK_SYS_CTRL_SRC_VALUE_CLK_REF = 0,
  CLK_SYS_CTRL_SRC_VALUE_CLKSRC_CLK_SYS_AUX = 1,
  /** 0 is the system PLL. */
  CLK_SYS_CTRL_AUXSRC = 0xe0,
  CLK_SYS_DIV = 0x40,
  CLK_SYS_DIV_INT_LSB = 8,
  CLK_SYS_SELECTED = 0x44,
  CLK_PERI_CTRL = 0x48,
  CLK_PERI_CTRL_ENABLE = 1 << 11,
  /** 0 is clk_sys. In the same field of clk_usb, 0 is the USB PLL. */
  CLK_PERI_CTRL_AUXSRC = 0xe0,
  CLK_USB_CTRL = 0x54,
  CLK_USB_DIV = 0x58,
  CLK_SYS_RESUS_CTRL = 0x78,
}

/** 2.16.7, Crystal Oscillator. */
export const enum Xosc {
  CTRL = 0x00,
  CTRL_FREQ_RANGE_VALUE_1_15MHZ = 0xaa0,
  CTRL_ENABLE_LSB = 12,
  CTRL_ENABLE_VALUE_ENABLE = 0xfab,
  STATUS = 0x04,
  STATUS_STABLE_LSB = 31,
  STARTUP = 0x0c,
}

/** 2.19.6.2, IO - QSPI Bank. */
export const enum IoQspi {
  GPIO_QSPI_SS_CTRL = 0x0c,
  GPIO_QSPI_SS_CTRL_OUTOVER_LSB = 8,
  GPIO_QSPI_SS_CTRL_OUTOVER_VALUE_LOW = 2,
  GPIO_QSPI_SS_CTRL_OUTOVER_VALUE_HIGH = 3,
}

/** 2.20.2, Sysinfo. */
export const enum Sysinfo {
  CHIP_ID = 0x00,
  CHIP_ID_REVISION_LSB = 28,
}

/** 4.1.4, USB. */
export const enum Usb {
  ADDR_ENDP = 0x00,
  MAIN_CTRL = 0x40,
  MAIN_CTRL_CONTROLLER_EN = 1 << 0,
  /** A read clears the interrupt of the start of a frame. */
  SOF_RD = 0x48,
  SIE_CTRL = 0x4c,
  SIE_CTRL_PULLUP_EN = 1 << 16,
  SIE_CTRL_EP0_INT_1BUF = 1 << 29,
  SIE_STATUS = 0x50,
  SIE_STATUS_SUSPENDED = 1 << 4,
  SIE_STATUS_RESUME = 1 << 11,
  SIE_STATUS_SETUP_REC = 1 << 17,
  SIE_STATUS_BUS_RESET = 1 << 19,
  /** This and the next three have a bit for each endpoint: 0 IN, 0 OUT, 1 IN and so on. */
  BUFF_STATUS = 0x58,
  EP_ABORT = 0x60,
  EP_ABORT_DONE = 0x64,
  EP_STALL_ARM = 0x68,
  USB_MUXING = 0x74,
  USB_MUXING_TO_PHY = 1 << 0,
  USB_MUXING_SOFTCON = 1 << 3,
  USB_PWR = 0x78,
  USB_PWR_VBUS_DETECT = 1 << 2,
  USB_PWR_VBUS_DETECT_OVERRIDE_EN = 1 << 3,
  INTE = 0x90,
  INTS = 0x98,
  INTS_BUFF_STATUS = 1 << 4,
  INTS_BUS_RESET = 1 << 12,
  INTS_DEV_SUSPEND = 1 << 14,
  INTS_DEV_RESUME_FROM_HOST = 1 << 15,
  INTS_SETUP_REQ = 1 << 16,
  INTS_DEV_SOF = 1 << 17,
}

/** 4.1.2.5, the USB controller's RAM. Every endpoint has the two registers of the first that has them. */
export const enum UsbDpram {
  SETUP_PACKET_LOW = 0x00,
  SETUP_PACKET_HIGH = 0x04,
  EP1_IN_CONTROL = 0x08,
  EP1_IN_CONTROL_ENDPOINT_TYPE_LSB = 26,
  EP1_IN_CONTROL_INTERRUPT_PER_BUFF = 1 << 29,
  EP1_IN_CONTROL_ENABLE = 1 << 31,
  EP0_IN_BUFFER_CONTROL = 0x80,
  EP0_IN_BUFFER_CONTROL_LENGTH_0 = 0x3ff,
  EP0_IN_BUFFER_CONTROL_AVAILABLE_0 = 1 << 10,
  EP0_IN_BUFFER_CONTROL_STALL = 1 << 11,
  EP0_IN_BUFFER_CONTROL_RESET = 1 << 12,
  EP0_IN_BUFFER_CONTROL_PID_0 = 1 << 13,
  EP0_IN_BUFFER_CONTROL_FULL_0 = 1 << 15,
}

/** 4.7.6, Watchdog. */
export const enum Watchdog {
  CTRL = 0x00,
  CTRL_ENABLE = 1 << 30,
  CTRL_TRIGGER = 1 << 31,
  LOAD = 0x04,
  /** These keep their values through every reset but a loss of power and the RUN pin. */
  SCRATCH0 = 0x0c,
  SCRATCH1 = 0x10,
  SCRATCH4 = 0x1c,
  TICK = 0x2c,
  TICK_ENABLE = 1 << 9,
}

/** 4.10.13, the serial interface to the flash chip. */
export const enum Ssi {
  CTRLR0 = 0x00,
  CTRLR0_TMOD_LSB = 8,
  CTRLR0_TMOD_VALUE_EEPROM_READ = 3,
  CTRLR0_DFS_32_LSB = 16,
  CTRLR1 = 0x04,
  SSIENR = 0x08,
  BAUDR = 0x14,
  SR = 0x28,
  SR_RFNE = 1 << 3,
  DR0 = 0x60,
  SPI_CTRLR0 = 0xf4,
  SPI_CTRLR0_ADDR_L_LSB = 2,
  SPI_CTRLR0_INST_L_LSB = 8,
  SPI_CTRLR0_INST_L_VALUE_8B = 2,
  SPI_CTRLR0_XIP_CMD_LSB = 24,
}
